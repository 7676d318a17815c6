package main

var traeffRegisters = []entry{
	{
		name: "safe-mrsw", progress: "wait-free",
		claims: []claim{
			{worst: "Read 1, Write 6"},
			{flags: "--ops forever", worst: "Read 1, Write 6"},
			{flags: "--spec regular-register", violates: "regular-register"},
		},
		note: "Boolean, as in the slides' outline of the ladder. A write to a safe or regular base register counts as two steps, " +
			"its start and its end. It is not regular: while false is written over false, a read may return true.",
	},
	{
		name: "regular-boolean", progress: "wait-free",
		claims: []claim{
			{worst: "Read 1, Write 2"},
			{flags: "--ops forever", worst: "Read 1, Write 2"},
			{flags: "--spec register", violates: "linearizable"},
		},
		note: "It is not atomic: during one write, a read returns the new value and the next read the old.",
	},
	{
		name: "regular-multivalued", progress: "wait-free", paperBound: "O(M)",
		claims: []claim{
			{worst: "Read 4, Write 8"},
			{flags: "-n 2 --ops forever", worst: "Read 4, Write 8"},
			{flags: "--spec register", violates: "linearizable"},
		},
		note: "M is the constant 4, and `-m` does not change it. A read that finds no bit set panics, so a pass also shows that this " +
			"cannot happen. It is not atomic: while a bit is being cleared, one read passes it and the next stops at it.",
	},
	{
		name: "atomic-srsw", progress: "wait-free",
		claims: []claim{{worst: "Read 1, Write 2"}},
		note:   "Process 0 writes and process 1 reads. The stamps are unbounded, as in the slides, so only finite workloads can be checked.",
	},
	{
		name: "atomic-mrsw-single-array", progress: "wait-free",
		claims: []claim{
			{violates: "linearizable"},
			{flags: "--spec regular-register --ops 2", worst: "Read 1, Write 3"},
			{flags: "--workload write:3,read:3", worst: "Read 1, Write 2"},
		},
		note: "While the writer is between two copies, one reader returns the new value and a later reader the old. " +
			"It is regular, and atomic with one reader.",
	},
	{
		name: "atomic-mrsw", progress: "wait-free",
		claims: []claim{
			{worst: "Read 5, Write 3"},
			{flags: "-n 4 --ops 2", worst: "Read 7, Write 4"},
		},
		note: "The writer is one of the n readers, so that a snapshot can run on the register.",
	},
	{
		name: "atomic-mrmw", progress: "wait-free",
		claims: []claim{
			{worst: "Read 3, Write 4"},
			{flags: "-n 2 --ops 4", worst: "Read 2, Write 3"},
		},
		note: "The slides' read names no rule for equal stamps. Here the higher process wins, as in their proof's write order.",
	},
	{
		name: "afek-composed", progress: "wait-free",
		claims: []claim{
			{worst: "Scan 24, Update 26"},
			{flags: "--workload scan:1,update:1,update:1", worst: "Scan 90, Update 63"},
		},
		note: "Section 6 counts the cost of the multi-writer snapshot on constructed multi-writer registers. This is the same idea one rung " +
			"lower: Figure 2 imports `atomic-mrsw`, so a read costs 2n-1 steps and a write n. The declared bounds are Figure 2's at those " +
			"prices. With two processes a scan takes at most 24 of its 36 steps, as its own register never moves, so it never needs " +
			"its last allowed double collect.",
	},
}
