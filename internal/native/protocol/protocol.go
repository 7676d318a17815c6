// Package protocol is what snapcheck and a compiled replay say to each other.
// Its source is compiled into both.
package protocol

// Kind is a move, or what a process stands before.
type Kind string

const (
	Call   Kind = "call"
	Run    Kind = "run" // the code between two hooks
	Access Kind = "access"
	Choice Kind = "choice"
	Return Kind = "return"
	Panic  Kind = "panic"
)

// Move tells one process to go on.
type Move struct {
	Process int
	Kind    Kind
	Method  string  `json:",omitempty"` // of a call
	Args    []int64 `json:",omitempty"` // of a call, one for every parameter
	Pick    int     `json:",omitempty"` // of a choice
}

// Report is what came of one move.
type Report struct {
	Next   Kind   // what the process now stands before
	Writes bool   `json:",omitempty"` // the access was write-like
	Free   bool   `json:",omitempty"` // the access is not counted as a step
	Waited bool   `json:",omitempty"` // the access could not proceed
	Text   string `json:",omitempty"` // a result, or the message of a panic
	// Vague marks a Text that the interpreter would word differently.
	Vague bool `json:",omitempty"`
}
