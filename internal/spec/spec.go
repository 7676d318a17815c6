// Package spec holds the specifications, as automata over calls and returns.
// It knows nothing of Go source or registers.
package spec

// Call is an invocation of an operation.
type Call struct {
	Process int
	Method  string  // the name that the specification knows, such as Scan or Update
	Args    []int64 // the arguments, without the process number; a return need not repeat them
}

// Result is what an operation returned.
type Result struct {
	Text   string  // the whole result, deeply; equal results have equal texts
	Ints   []int64 // its integers and booleans, in order
	Failed bool    // it ends with a non-nil error
	// Helpers has, for each process, the number from 1 of its latest update that
	// stored a word of the result, or 0. It is nil unless that is being followed.
	Helpers []int
}

// Event is a call, or the return of that call.
type Event struct {
	Call   Call
	Result *Result // nil for the call
}

// State is an automaton's canonical encoding of all that it remembers.
type State string

// Automaton accepts the histories that a specification allows. Histories are
// well formed: each process alternates calls and returns. Implementations are
// safe for concurrent use.
type Automaton interface {
	Start() State
	// Next reports false if no allowed history continues with e. It never
	// rejects a call.
	Next(s State, e Event) (next State, ok bool, err error)
}

// Outcome is one way for a sequential object to answer a call.
type Outcome struct {
	State  State
	Result string // in the terms of Sequential.Key
}

// Sequential is an object used by one process at a time. Implementations are
// safe for concurrent use.
type Sequential interface {
	Start() State
	// Apply lists the outcomes of c. There are none if c must wait.
	Apply(s State, c Call) ([]Outcome, error)
	// Key reduces a result of c to the form that outcomes use.
	Key(c Call, r Result) string
}
