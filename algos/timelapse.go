package algos

const timeLapseSource = `Dwork et al., "Time-Lapse Snapshots", `

var timeLapse = []Builtin{
	{"time-lapse", timeLapseSource + "Figures 1 to 3", "weak-snapshot", "holds"},
	{"time-lapse-small-registers", timeLapseSource + "Section 4.4", "weak-snapshot", "holds"},
	{"time-lapse-bounded", timeLapseSource + "Figure 4", "weak-snapshot", "holds"},
	{"traceable-use", timeLapseSource + "Section 4.2, in our implementation", "model:Model", "holds"},
	{"traceable-use-no-loan", timeLapseSource + "Section 4.2, in our implementation without its loans", "model:Model", "violated"},
}
