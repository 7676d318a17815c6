package suite

import (
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/snapcheck/snapcheck/internal/results"
)

// Status is how a check's result compares with its expectation.
type Status string

const (
	AsExpected Status = "ok"
	Incomplete Status = "incomplete"
	Surprise   Status = "surprise"
	Failed     Status = "error" // the check gave no verdict
)

// Outcome is what became of one check.
type Outcome struct {
	Check       Check
	Status      Status
	Message     string          // why it is not as expected
	Report      *results.Report // nil if it failed, or never began
	Trace, Page string          // the files that were saved
}

// Outcomes are in the order of the file.
type Outcomes []Outcome

// Count returns how many outcomes have a status.
func (all Outcomes) Count(s Status) (n int) {
	for _, o := range all {
		if o.Status == s {
			n++
		}
	}
	return n
}

// Status is the gravest of all.
func (all Outcomes) Status() Status {
	for _, s := range []Status{Failed, Surprise, Incomplete} {
		if all.Count(s) > 0 {
			return s
		}
	}
	return AsExpected
}

func (o Outcome) seconds() float64 {
	if o.Report == nil {
		return 0
	}
	return o.Report.Seconds
}

func (e Expectation) judge(r *results.Report) (Status, string) {
	switch {
	case r.Verdict != results.Holds && r.Verdict != results.Violated:
		return Incomplete, "incomplete, which is not a pass: " + r.Reason
	case r.Verdict != e.Verdict, e.Property != "" && !violates(r, e.Property):
		return Surprise, fmt.Sprintf("expected %s, got %s", strings.TrimSpace(string(e.Verdict)+" "+e.Property), spellVerdict(r))
	}
	var differences []string
	for _, pin := range e.Pins {
		method := methodOf(r, pin)
		if method == "" {
			differences = append(differences, pin.Method+" is pinned, but was not called")
		} else if got, want := spellWorst(r.Steps[method].Worst), spellWorst(pin.Worst); got != want {
			differences = append(differences, fmt.Sprintf("worst case of %s: pinned %s, got %s", method, want, got))
		}
	}
	if differences != nil {
		return Surprise, strings.Join(differences, "; ")
	}
	return AsExpected, ""
}

func violates(r *results.Report, property string) bool {
	return r.Counterexample != nil && r.Counterexample.Property == property ||
		slices.ContainsFunc(r.Properties, func(p results.Property) bool { return p.Name == property && p.Verdict == results.Violated })
}

func spellVerdict(r *results.Report) string {
	if r.Counterexample != nil {
		return string(r.Verdict) + " " + r.Counterexample.Property
	}
	return string(r.Verdict)
}

func spellWorst(steps *int) string {
	if steps == nil {
		return spins
	}
	return strconv.Itoa(*steps)
}
