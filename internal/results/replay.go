package results

import (
	"fmt"
	"io"
	"strings"
)

// Outcome is what became of a saved trace.
type Outcome string

const (
	Recurs       Outcome = "recurs"
	Gone         Outcome = "gone"
	StopsFitting Outcome = "stops-fitting"
)

// Replay is the result of running a saved trace again.
type Replay struct {
	Schema  int     `json:"schema"`
	Target  string  `json:"target"`
	Outcome Outcome `json:"outcome"`
	Misfit  *Misfit `json:"misfit,omitempty"`
	Native  *Native `json:"native,omitempty"`
	Trace   *Trace  `json:"trace"` // as far as it went
}

// Misfit is where the code no longer does what the schedule expects.
type Misfit struct {
	Time   int    `json:"after_time"`
	Reason string `json:"reason"`
	Position
}

// WriteReplay writes a replay for people.
func WriteReplay(w io.Writer, r *Replay, style Style) error {
	var b strings.Builder
	subject := "the violation of " + r.Trace.Property
	if r.Trace.Witness != "" {
		subject = "the worst case of " + r.Trace.Witness
	}
	var caveat string
	switch r.Outcome {
	case Recurs:
		fmt.Fprintf(&b, "%s: %s RECURS\n\n", r.Target, subject)
	case Gone:
		fmt.Fprintf(&b, "%s: %s is GONE from this schedule\n\n", r.Target, subject)
		caveat = "\nThat says nothing of other schedules: run snapcheck check again.\n"
	default:
		fmt.Fprintf(&b, "%s: the schedule STOPS FITTING before %s\n\n", r.Target, subject)
		at := ""
		if r.Misfit.File != "" {
			at = ", at " + r.Misfit.String()
		}
		caveat = fmt.Sprintf("\nAfter time %d%s: %s.\nThat says nothing of other schedules: run snapcheck check again.\n", r.Misfit.Time, at, r.Misfit.Reason)
	}
	writeTrace(&b, r.Trace, style)
	b.WriteString(caveat)
	if r.Native != nil {
		writeNative(&b, r.Native)
	}
	_, err := io.WriteString(w, b.String())
	return err
}
