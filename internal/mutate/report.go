package mutate

import "github.com/snapcheck/snapcheck/internal/results"

// Status is what became of a mutant.
type Status string

const (
	Caught      Status = "caught"
	Survived    Status = "survived"
	Incomplete  Status = "incomplete"
	Refused     Status = "refused" // by the checker
	NotCompiled Status = "does-not-compile"
)

const reasonNotRun = "not run, as the run was interrupted"

// Outcome is a mutant, and what its check found.
type Outcome struct {
	Mutant
	Status    Status          `json:"status"`
	Verdict   results.Verdict `json:"verdict,omitempty"`   // unless it was rejected
	Property  string          `json:"property,omitempty"`  // that caught it
	Unreached bool            `json:"unreached,omitempty"` // it survived on a line that never runs
	Reason    string          `json:"reason,omitempty"`    // why it is incomplete or rejected
	States    int64           `json:"states"`
	Seconds   float64         `json:"seconds"`
}

// Report is the result of an Experiment.
type Report struct {
	Schema      int             `json:"schema"`
	Summary     Summary         `json:"summary"`
	Interrupted bool            `json:"interrupted,omitempty"`
	Mutants     []Outcome       `json:"mutants"`  // those with a verdict
	Rejected    []Outcome       `json:"rejected"` // the others
	Baseline    *results.Report `json:"baseline"`
}

// Summary counts the mutants of each status.
type Summary struct {
	Caught      int `json:"caught"`
	Survived    int `json:"survived"`
	Incomplete  int `json:"incomplete"`
	Refused     int `json:"refused"`
	NotCompiled int `json:"does_not_compile"`
}

func (r *Report) add(o Outcome) {
	s := &r.Summary
	*map[Status]*int{Caught: &s.Caught, Survived: &s.Survived, Incomplete: &s.Incomplete, Refused: &s.Refused, NotCompiled: &s.NotCompiled}[o.Status]++
	if o.Verdict == "" {
		r.Rejected = append(r.Rejected, o)
	} else {
		r.Mutants = append(r.Mutants, o)
	}
}
