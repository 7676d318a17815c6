package explain

import (
	"slices"

	"github.com/snapcheck/snapcheck/internal/results"
)

// Panic explains a trace that ends in a panic.
func Panic(t *results.Trace, culprit int) Finding {
	f := Finding{Offending: []int{culprit}}
	f.say("%s panics at %s: %s", name(t, culprit), place(t.Panic.Position), t.Panic.Message)
	for _, s := range slices.Backward(stepsOf(t, culprit)) {
		if w, ok := source(t, s); ok {
			f.say("The last it saw of another process was %s = %s at time %d, which %s wrote at %s",
				s.Register, s.Before, s.Time, name(t, w.Operation), place(w.Position))
			return f
		}
	}
	if len(t.Operations) == 1 {
		f.say("It is the only call, so this needs no concurrency")
	}
	return f
}

// Race explains a trace whose last two steps race.
func Race(t *results.Trace) Finding {
	a, b := t.Steps[len(t.Steps)-2], t.Steps[len(t.Steps)-1]
	f := Finding{Offending: []int{a.Operation, b.Operation}}
	f.say("%s and %s race on %s", name(t, a.Operation), name(t, b.Operation), a.Register)
	f.say("p%d's %s at %s and p%d's %s at %s can each go next: nothing orders the two",
		a.Process, manner(a), place(a.Position), b.Process, manner(b), place(b.Position))
	return f
}

func manner(s results.Step) string {
	if s.Plain {
		return "plain " + s.Verb
	}
	return "atomic " + s.Verb
}
