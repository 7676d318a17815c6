package main

var traeffSnapshots = []entry{
	{
		name: "lock-snapshot", progress: "deadlock-free",
		claims: []claim{
			{worst: "Scan 5, Update 3"},
			{flags: "--ops forever", worst: "Scan 5, Update 3"},
			{flags: "-n 2 --check obstruction-free", violates: "obstruction-free"},
			{flags: "-n 2 --ops forever --check starvation-free", violates: "starvation-free"},
		},
		note: "A `sync.Mutex` stands for Java's `synchronized`. The checker's locks are not fair, so a waiting process can starve.",
	},
	{
		name: "traeff-obstruction-free", progress: "lock-free, not wait-free",
		claims: []claim{
			{worst: "Scan 18, Update 1"},
			{flags: "--workload scan:1,update:6 --progress lock-free", worst: "Scan 16, Update 1"},
			{flags: "--workload scan:1,update:6 --bound Scan=2*n*(n+1)", violates: "step-bound"},
		},
		note: "An update costs a scan one more collect, where in `double-collect` it costs two. " +
			`The slides claim obstruction-freedom; it is also lock-free, as only an update that has taken its last step spoils a
			collect. Its stamps grow, so an endless search cannot refute wait-freedom, and a broken bound stands in for that.`,
	},
	{
		name: "borrow-first-move", progress: "wait-free",
		claims: []claim{
			{violates: "linearizable"},
			{flags: "-n 2 --ops 1", worst: "Scan 4, Update 6"},
		},
		note: `The borrowed snapshot was taken before the scan began, and misses an update that had returned by then.`,
	},
	{
		name: "traeff-wait-free", progress: "wait-free", paperBound: "n+1 double collects",
		claims: []claim{
			{worst: "Scan 12, Update 14"},
			{flags: "-n 2 --ops 3", worst: "Scan 6, Update 8"},
		},
		note: "The `else` of the slides' scan belongs to `if (moved[j])`, as in their multi-writer scan. " +
			"Unlike `afek-unbounded`, a scan reuses its last collect and notes one move for each, so it needs only n+1 single " +
			"collects, and an update reads its stamp from its register.",
	},
	{
		name: "traeff-multiwriter", progress: "wait-free",
		claims: []claim{
			{worst: "Scan 9, Update 10"},
			{flags: "-n 3 --ops 1", worst: "Scan 8, Update 11"},
			{flags: "-n 2 --ops 2 --check fresh", worst: "Scan 7, Update 10"},
		},
		note: "Unlike `imbs-raynal`, a scan notes one move for each collect, and an update reads its stamp from the register, " +
			"which costs a step. A slow writer can then set a stamp back, so the same triple can be written twice. " +
			"The scan compares references, as the slides' Java does. Comparing triples would need a stamp for each thread.",
	},
}
