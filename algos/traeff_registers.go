package algos

const traeffLadder = `Träff, "Advanced Multiprocessor Programming", `

var traeffRegisters = []Builtin{
	{"safe-mrsw", traeffLadder + "Safe SRSW to safe MRSW", "safe-register", "holds"},
	{"regular-boolean", traeffLadder + "Safe to regular Boolean MRSW", "regular-register", "holds"},
	{"regular-multivalued", traeffLadder + "Regular Boolean to M-valued MRSW", "regular-register", "holds"},
	{"atomic-srsw", traeffLadder + "Regular SRSW to atomic SRSW", "register", "holds"},
	{"atomic-mrsw-single-array", traeffLadder + "Atomic SRSW to atomic MRSW, first attempt", "register", "violated"},
	{"atomic-mrsw", traeffLadder + "Atomic SRSW to atomic MRSW", "register", "holds"},
	{"atomic-mrmw", traeffLadder + "Atomic MRSW to atomic MRMW", "register", "holds"},
	{"afek-composed", afekPaper + "Section 6: Figure 2 on atomic-mrsw", "snapshot", "holds"},
}
