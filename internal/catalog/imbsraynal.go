package main

var imbsRaynal = []entry{
	{
		name: "imbs-raynal", progress: "wait-free", paperBound: "Scan (n+1)m",
		claims: []claim{
			{worst: "Scan 8, Update 10"},
			{flags: "-n 2 --ops 2 --check linearizable,fresh,wait-free", worst: "Scan 7, Update 9"},
			{flags: "--workload scan:1,update:2,update:2 --check fresh", worst: "Scan 9, Update 9"},
			{flags: "-n 2 --ops 2 --bound Scan=(n+1)*m", violates: "step-bound"},
		},
		note: `The paper's (n+1)m counts the collects and leaves out the read of the helper's view, so the declared bound is one
			more, and is attained.`,
	},
	{
		name: "imbs-raynal-help-first", progress: "wait-free",
		claims: []claim{
			{worst: "Scan 8, Update 10"},
			{flags: "-n 2 --ops 2 --check linearizable,wait-free", worst: "Scan 7, Update 9"},
			{flags: "-n 2 --ops 2 --check fresh", violates: "fresh"},
		},
		note: `It helps before it writes, as the older snapshots do. It is atomic, but a borrowed view lacks the value that its
			lender is writing.`,
	},
}
