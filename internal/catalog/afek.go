package main

var afek = []entry{
	{
		name: "afek-unbounded", progress: "wait-free", paperBound: "n+1 double collects",
		claims: []claim{
			{worst: "Scan 18, Update 19"},
			{flags: "-n 2 --ops 3 --check linearizable,wait-free", worst: "Scan 8, Update 9"},
			{flags: "-n 2 --ops 2 --check fresh", violates: "fresh"},
		},
		note: `The declared bounds are the paper's n+1 double collects, but a scan never needs the last one. The proof counts n
			processes that may each move once, and the scanner itself never moves. So the worst case is 2n² steps.`,
	},
	{
		name: "afek-bounded", progress: "wait-free", paperBound: "n+1 double collects",
		claims: []claim{
			{worst: "Scan 36, Update 40"},
			{flags: "-n 2 --ops 3 --check linearizable,wait-free", worst: "Scan 16, Update 19"},
			{flags: "--workload scan:forever,update:forever --check linearizable,wait-free", worst: "Scan 16, Update 11"},
		},
		note: `As in Figure 2, the last allowed round is never needed: the worst case is 4n² steps.`,
	},
	{
		name: "afek-multiwriter", progress: "wait-free", paperBound: "2n+1 double collects",
		claims: []claim{
			{worst: "Scan 65, Update 73"},
			{flags: "-n 2 --ops 2 --check linearizable,wait-free", worst: "Scan 31, Update 37"},
		},
		note: `A scan retries at the handshake, line 0.5, as Figure 3 does. The scanner never moves, so it needs 2n-1 of the 2n+1 rounds.`,
	},
	{
		name: "afek-multiwriter-as-printed", progress: "wait-free", paperBound: "2n+1 double collects",
		claims: []claim{
			{violates: "linearizable"},
			{flags: "-n 2 -m 1 --ops 1", worst: "Scan 17, Update 23"},
			{flags: "-n 2 -m 1 --ops 2", violates: "linearizable"},
		},
		note: `In the technical report, line 10 retries at line 1 and skips the handshake. One changed handshake bit is then counted
			as a move in every round, and the scan borrows a view that was taken before it began.`,
	},
	{
		name: "double-collect", progress: "lock-free",
		claims: []claim{
			{worst: "Scan 18, Update 1"},
			{flags: "-n 3 --ops 2 --check linearizable,lock-free", worst: "Scan 30, Update 1"},
			{flags: "--workload scan:1,update:6 --bound Scan=2*n*(n+1)", violates: "step-bound"},
		},
		note: `Each update can make a scan retry, so its worst case grows with the workload.`,
	},
	{
		name: "single-collect", progress: "wait-free",
		claims: []claim{{violates: "linearizable"}, {flags: "-n 2 --ops 3", worst: "Scan 2, Update 1"}},
		note:   `With two writers, a collect can show a later update and miss an earlier one.`,
	},
}
