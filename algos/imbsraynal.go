package algos

const imbsPaper = `Imbs and Raynal, "A Simple Snapshot Algorithm for Multicore Systems", `

var imbsRaynal = []Builtin{
	{"imbs-raynal", imbsPaper + "Algorithms 1 and 2", "snapshot", "holds"},
	{"imbs-raynal-help-first", imbsPaper + "Section 3.4", "snapshot", "holds"},
}
