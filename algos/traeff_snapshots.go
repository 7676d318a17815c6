package algos

const traeffSlides = `Träff, "Advanced Multiprocessor Programming", `

var traeffSnapshots = []Builtin{
	{"lock-snapshot", traeffSlides + "Blocking snapshot", "snapshot", "holds"},
	{"traeff-obstruction-free", traeffSlides + "Obstruction-free snapshot", "snapshot", "holds"},
	{"borrow-first-move", traeffSlides + "Wait-free snapshot, first attempt", "snapshot", "violated"},
	{"traeff-wait-free", traeffSlides + "Wait-free snapshot", "snapshot", "holds"},
	{"traeff-multiwriter", traeffSlides + "Extension to MRMW registers", "snapshot", "holds"},
}
