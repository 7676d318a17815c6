package algos

const timeLapseUsesPaper = `Dwork et al., "Time-Lapse Snapshots", `

var timeLapseUses = []Builtin{
	{"timestamps", timeLapseUsesPaper + "Section 5.1, with labels of our own", "timestamps", "holds"},
	{"weak-counter", timeLapseUsesPaper + "Section 5.2", "weak-counter", "holds"},
	{"shared-coin", timeLapseUsesPaper + "Figure 5", "shared-coin", "holds"},
	{"consensus", timeLapseUsesPaper + "Section 5.2", "consensus", "holds"},
}
