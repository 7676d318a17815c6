package algos

const timeLapseSource = `Dwork et al., "Time-Lapse Snapshots", `

var timeLapse = []Builtin{
	{"time-lapse", timeLapseSource + "Figures 1 to 3", "weak-snapshot", "holds"},
}
