package main

var timeLapse = []entry{
	{
		name: "time-lapse", progress: "wait-free", paperBound: "O(n)",
		claims: []claim{
			{worst: "Scan 4, Update 4"},
			{flags: "-n 3 --ops 2", worst: "Scan 3, Update 3"},
			{flags: "-n 3 --ops 2 --values 2", worst: "Scan 3, Update 3"},
			{flags: "--spec snapshot --workload scan:3,update:3,update:3", worst: "Scan 3, Update 3"},
			{flags: "--spec snapshot --workload scan:1,scan:1,update:1,update:1", violates: "linearizable"},
		},
		note: "Each operation takes exactly n steps: a process keeps a private copy of its own register, where the figures read it. " +
			"It is atomic with one scanner. Two scanners can order two concurrent updates differently.",
	},
	{
		name: "time-lapse-small-registers", progress: "wait-free", paperBound: "O(n)",
		claims: []claim{
			{worst: "Scan 6, Update 6"},
			{flags: "-n 3 --ops 2", worst: "Scan 5, Update 5"},
			{flags: "--spec snapshot --workload scan:2,update:2,update:2", worst: "Scan 5, Update 4"},
			{flags: "--spec snapshot", violates: "linearizable"},
		},
		note: "Each operation takes at most 2n-1 steps. Section 4.4 is applied here to the unbounded colors of Figure 3, " +
			"so a register holds one value but its colors still grow. The paper's O(n+v) bits also need Figure 4.",
	},
	{
		name: "time-lapse-bounded", progress: "wait-free", paperBound: "O(n)",
		claims: []claim{
			{worst: "Scan 6, Update 6"},
			{flags: "-n 2 --ops 3", worst: "Scan 6, Update 6"},
			{flags: "--workload scan:2,update:2,update:1", worst: "Scan 11, Update 11"},
			{flags: "--workload scan:1,scan:1,update:1,update:1", worst: "Scan 15, Update 16"},
			{flags: "--spec snapshot --workload scan:1,scan:1,update:1,update:1", violates: "linearizable"},
		},
		note: "The default check runs one scanner and one updater for ever. That search ends only because the registers are bounded. " +
			"On `traceable-use`, each operation takes at most 5(n-1)+1 steps, and each pair of processes needs at most five colors. " +
			"`PCOLOR` is a register of its own, and line 1.b chooses the least free color.",
	},
	{
		name: "traceable-use", progress: "wait-free", paperBound: "O(n) for Consume and Reveal",
		claims: []claim{
			{worst: "Consume 8, Reveal 7"},
			{flags: "--workload reveal:3,consume:1,consume:1 --arg color=1,2", worst: "Consume 8, Reveal 13"},
		},
		note: "The paper gives only the contract, so the implementation is ours: 5 steps for Consume, at most 2n-1 for Reveal, " +
			"and 2 for the Garbage Collection of one pair. The measured steps are those of a driver, which adds its own. " +
			"It checks Regularity and Monotonicity as linearizability to a register, and Detectability with a panic. " +
			"Boundedness holds by construction, as a collection returns at most four colors.",
	},
	{
		name: "traceable-use-no-loan", progress: "wait-free",
		claims: []claim{{violates: "no-panic"}},
		note: "Not in the paper. A consumer that only announces the color it read can do so after a garbage collection has missed " +
			"that color, which breaks Detectability.",
	},
}
