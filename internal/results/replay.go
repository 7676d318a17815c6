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
	switch r.Outcome {
	case Recurs:
		writeWrapped(&b, style, blame(r.Trace), fmt.Sprintf("%s: %s RECURS", r.Target, subject), 2)
	case Gone:
		writeWrapped(&b, style, green, fmt.Sprintf("%s: %s is GONE from this schedule", r.Target, subject), 2)
	default:
		writeWrapped(&b, style, yellow, fmt.Sprintf("%s: the schedule STOPS FITTING before %s", r.Target, subject), 2)
	}
	b.WriteString("\n")
	writeTrace(&b, r.Trace, style)
	if m := r.Misfit; m != nil {
		at := ""
		if m.File != "" {
			at = ", at " + m.String()
		}
		b.WriteString("\n")
		writeWrapped(&b, style, noInk, fmt.Sprintf("After time %d%s: %s.", m.Time, at, m.Reason), 2)
	}
	if r.Outcome != Recurs {
		b.WriteString("\nThat says nothing of other schedules: run snapcheck check again.\n")
	}
	if r.Native != nil {
		writeNative(&b, r.Native)
	}
	_, err := io.WriteString(w, b.String())
	return err
}
