package main

var lynch = []entry{
	{
		name: "lynch-four-tags", progress: "wait-free", paperBound: "Scan (3m+1)m",
		claims: []claim{
			{worst: "Scan 10, Update 9"},
			{flags: "-m 1 --workload update:4,scan:2", worst: "Scan 4, Update 3"},
			{flags: "--workload update:3,update:2,scan:1 --bound Scan=(2*m+2)*m", worst: "Scan 12, Update 9"},
		},
		note: `Processes 0 to m-1 have the update ports. Any process may scan, and a view has a word for each of the n, of which
			the last n-m stay zero. The slides' bound is reached only for m = 1. The first pass already shows one tag of each
			variable, so at most 2m more passes can differ without showing a fourth, and (2m+2)m steps suffice.`,
	},
	{
		name: "vitanyi-awerbuch", progress: "wait-free", paperBound: "2n",
		claims: []claim{
			{worst: "Read 8, Write 8"},
			{flags: "-n 3 --ops 2", worst: "Read 6, Write 6"},
		},
		note: `Processes 0 to m-1 write. The slides keep readers and writers apart; here, and in Bloom's registers, a writer may
			also read. Each variable's single writer and single reader are checked.`,
	},
	{
		name: "vitanyi-awerbuch-no-writeback", progress: "wait-free",
		claims: []claim{
			{violates: "linearizable"},
			{flags: "--spec regular-register -m 1 --workload write:2,read:2,read:2", worst: "Read 3, Write 6"},
		},
		note: `This variant is ours. A write has reached one reader's row and not the other's, so the first reader returns the new
			value and then the second returns the old. With one writer it is still a regular register.`,
	},
	{
		name: "bloom", progress: "wait-free",
		claims: []claim{
			{worst: "Read 3, Write 2"},
			{flags: "-n 4 --ops forever", worst: "Read 3, Write 2"},
		},
		note: "Writers 1 and 2 are processes 0 and 1. The first writes the tag `1 - b`.",
	},
	{
		name: "bloom-integer", progress: "wait-free",
		claims: []claim{
			{worst: "Read 3, Write 2"},
			{flags: "--workload write:4,write:4,read:2", worst: "Read 3, Write 2"},
		},
		note: "A read that sees tags more than one apart may reread either variable. `mem.Choose` explores both.",
	},
	{
		name: "bloom-tournament", progress: "wait-free",
		claims: []claim{
			{violates: "linearizable"},
			{flags: "--workload write:2,read:1,write:2,read:1", worst: "Read 9, Write 5"},
			{flags: "--workload write:1,write:1,write:1,read:1", worst: "Read 9, Write 5"},
		},
		note: `The slides say only that Bloom's algorithm does not extend at once to more writers; the attempt is ours. Each of the
			two variables is itself a Bloom register, shared by a pair of writers. A slow writer replaces its partner's tag
			with a stale one, and a read then returns the other pair's value, which the partner had overwritten. The default
			workload shows this with three writers, one of which writes twice.`,
	},
}
