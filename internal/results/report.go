// Package results holds what a check finds, and renders it. It knows nothing of searching.
package results

import (
	"encoding/json"
	"io"
)

// Schema is the version of the JSON report.
const Schema = 1

// Verdict is the answer for a property, or for a whole check.
type Verdict string

const (
	Holds      Verdict = "holds"
	Violated   Verdict = "violated"
	Incomplete Verdict = "incomplete"
)

// The properties, apart from those named after a weaker specification.
const (
	Linearizable    = "linearizable"
	StepBound       = "step-bound"
	NoPanic         = "no-panic"
	RaceFree        = "race-free"
	WaitFree        = "wait-free"
	LockFree        = "lock-free"
	ObstructionFree = "obstruction-free"
	DeadlockFree    = "deadlock-free"
	StarvationFree  = "starvation-free"
	Fresh           = "fresh"
)

// Report is the outcome of one check.
type Report struct {
	Schema      int              `json:"schema"`
	Verdict     Verdict          `json:"verdict"`
	Reason      string           `json:"reason,omitempty"` // why it is incomplete
	Scope       Scope            `json:"scope"`
	States      int64            `json:"states"`
	Transitions int64            `json:"transitions"`
	Collision   float64          `json:"collision_chance"`
	Seconds     float64          `json:"seconds"`
	Properties  []Property       `json:"properties"`
	Steps       map[string]Steps `json:"steps"` // by method
	Passes      []Pass           `json:"passes"`
	Smaller     []string         `json:"smaller_workload,omitempty"` // flags to try, if it was too large
	Stats       *Stats           `json:"stats,omitempty"`

	Counterexample *Trace    `json:"counterexample,omitempty"`
	Witness        *Trace    `json:"witness,omitempty"`
	Notes          []string  `json:"notes,omitempty"`
	Coverage       *Coverage `json:"coverage,omitempty"` // of a search that finished
	Sweep          *Sweep    `json:"sweep,omitempty"`
	Shard          *Shard    `json:"shard,omitempty"` // if this is only a part of a check
}

// Scope is what a verdict covers.
type Scope struct {
	Target    string   `json:"target"`
	Spec      string   `json:"spec"`
	Processes int      `json:"processes"`
	Words     int      `json:"words,omitempty"` // if the object has any
	Workload  string   `json:"workload"`        // as --workload takes it
	Methods   []string `json:"methods"`         // that the workload calls
	NotCalled []string `json:"not_called,omitempty"`
	Values    string   `json:"values,omitempty"`
	Reduction string   `json:"reduction"`
}

// Property is the verdict on one property.
type Property struct {
	Name    string  `json:"name"`
	Verdict Verdict `json:"verdict"`
	Note    string  `json:"note,omitempty"`
}

// Steps counts the shared accesses of one call. Unless the search finished, the
// worst case is the worst so far.
type Steps struct {
	Worst *int `json:"worst"` // nil if the operation can spin
	Bound *int `json:"bound"` // nil if none is declared
}

// Pass is how far the search with one kind of written values got.
type Pass struct {
	Values   string `json:"values,omitempty"`
	Finished bool   `json:"finished"`
	States   int64  `json:"states"`
	Depth    int64  `json:"depth"` // in levels of the breadth-first search
}

// Stats shows what makes a check large. Each list has the most values first.
type Stats struct {
	LocalStates int       `json:"local_states"`
	Sampled     bool      `json:"sampled"` // locals were counted in only some of the local states
	Registers   []Variety `json:"registers"`
	Locals      []Variety `json:"locals"`
}

// Variety is how many distinct values a register or a local variable has had.
type Variety struct {
	Name         string `json:"name"`
	Values       int    `json:"values"`
	Widest       string `json:"widest,omitempty"` // the number or length in it that has had the most
	WidestValues int    `json:"widest_values,omitempty"`
}

// WriteJSON writes a report, or any other result, indented.
func WriteJSON[T any](w io.Writer, value T) error {
	e := json.NewEncoder(w)
	e.SetIndent("", "  ")
	e.SetEscapeHTML(false)
	return e.Encode(value)
}
