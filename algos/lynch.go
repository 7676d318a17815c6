package algos

const lynchSlides = `Lynch, "Distributed Algorithms, Class 19", `

var lynch = []Builtin{
	{"lynch-four-tags", lynchSlides + "Snapshots, Idea 2", "snapshot", "holds"},
	{"vitanyi-awerbuch", lynchSlides + "Vitanyi-Awerbuch algorithm", "register", "holds"},
	{"vitanyi-awerbuch-no-writeback", lynchSlides + "Vitanyi-Awerbuch algorithm, without propagation", "register", "violated"},
	{"bloom", lynchSlides + "Bloom algorithm", "register", "holds"},
	{"bloom-integer", lynchSlides + "Bloom algorithm with unbounded tags", "register", "holds"},
	{"bloom-tournament", lynchSlides + "Bloom algorithm, nested for four writers", "register", "violated"},
}
