package algos

const afekPaper = `Afek et al., "Atomic Snapshots of Shared Memory", `

var afek = []Builtin{
	{"afek-unbounded", afekPaper + "Figure 2", "snapshot", "holds"},
	{"afek-bounded", afekPaper + "Figure 3", "snapshot", "holds"},
	{"afek-multiwriter", afekPaper + "Figure 4, retrying at line 0.5", "snapshot", "holds"},
	{"afek-multiwriter-as-printed", afekPaper + "Figure 4", "snapshot", "violated"},
	{"double-collect", afekPaper + "Section 3", "snapshot", "holds"},
	{"single-collect", afekPaper + "Section 3, without the second collect", "snapshot", "violated"},
}
