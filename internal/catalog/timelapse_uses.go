package main

// walkLimit is what the two random walks need for a search to end.
const walkLimit = "A walk has infinitely many states: each round takes a new color, and one field can rise for ever while another falls. " +
	"So the check is of `NewLimited`, whose callers crash after a number of rounds, and says nothing of longer walks. " +
	"`New` has no limit. Both sides of each local coin are explored, so bias and expected time are not checked. " +
	"The fields are plain integers, where the paper keeps them bounded by modular arithmetic."

var timeLapseUses = []entry{
	{
		name: "timestamps", progress: "wait-free", paperBound: "O(n)",
		claims: []claim{
			{worst: "Label 6, Scan 3"},
			{flags: "--workload label:5,any:4", worst: "Label 4, Scan 2"},
			{flags: "-n 4 --ops 1", worst: "Label 8, Scan 4"},
		},
		note: "The paper gives no labels, so these are ours: n-1 digits of five values, in nested cycles after Dolev and Shavit. " +
			"`Label` attaches a value, by which the spec knows the label. The check of two processes takes a digit round its cycle; " +
			"for three to five, only seeded runs on an atomic snapshot are long enough. " +
			"The labels are bounded but the colors of `time-lapse` are not, so `forever` cannot be checked.",
	},
	{
		name: "weak-counter", progress: "wait-free", paperBound: "O(n)",
		claims: []claim{
			{worst: "Decrement 4, Increment 4, Read 4"},
			{flags: "-n 3 --ops 2", worst: "Decrement 3, Increment 3, Read 3"},
			{flags: "--spec self --pid i", violates: "linearizable"},
		},
		note: "It is not linearizable: during one increment and one decrement, two reads can return 1 and -1. " +
			"The fields are plain integers, where the paper keeps them bounded by modular arithmetic.",
	},
	{
		name: "shared-coin", progress: "randomized wait-free (not checked)",
		claims: []claim{{worst: "Flip 24"}},
		note:   "K is 1, and line 2 tests for -(K+n), as the prose says. The default is 6 rounds, where a process alone needs 4. " + walkLimit,
	},
	{
		name: "consensus", progress: "randomized wait-free (not checked)", paperBound: "O(n(p²+n)) expected, for p active processes",
		claims: []claim{{worst: "Propose 22"}},
		note: "The paper describes the three counters but prints no code, so the barriers at ±2n and the slopes are our reconstruction. " +
			"The default is 5 rounds, which is what a process alone needs. That catches barriers at ±n, but a lower barrier moved to -1 takes 6: " +
			"`--new 'NewLimited(n,6)'`. " + walkLimit,
	},
}
