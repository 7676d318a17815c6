// Package explain says in plain sentences what went wrong in a trace. Each
// function takes the trace as it stood at the violation, and the index of the
// operation at fault.
package explain

import (
	"fmt"
	"path/filepath"
	"strings"

	"github.com/snapcheck/snapcheck/internal/results"
)

// Finding is an explanation, and the operations that it blames.
type Finding struct {
	Sentences []string
	Offending []int // indexes into Trace.Operations
}

// Apply puts a finding into its trace.
func (f Finding) Apply(t *results.Trace) {
	t.Explanation = f.Sentences
	for _, i := range f.Offending {
		t.Operations[i].Offending = true
	}
}

func (f *Finding) say(format string, args ...any) {
	f.Sentences = append(f.Sentences, fmt.Sprintf(format, args...)+".")
}

// name identifies an operation, with its time if the process made that call twice.
func name(t *results.Trace, i int) string {
	op := t.Operations[i]
	text := fmt.Sprintf("p%d's %s", op.Process, op.Call())
	for j, other := range t.Operations {
		if j != i && other.Process == op.Process && other.Call() == op.Call() {
			return fmt.Sprintf("%s of time %d", text, op.Called)
		}
	}
	return text
}

func place(p results.Position) string { return fmt.Sprintf("%s:%d", filepath.Base(p.File), p.Line) }

// access names a step, such as "Load of head at stack.go:12".
func access(s results.Step) string {
	return fmt.Sprintf("%s of %s at %s", s.Verb, s.Register, place(s.Position))
}

// list joins items for a sentence, and counts those past the first few.
func list(items []string, conjunction string) string {
	const most = 6
	if len(items) > most {
		items = append(items[:most-1:most-1], fmt.Sprintf("%d others", len(items)-most+1))
	}
	if last := len(items) - 1; last > 0 {
		return strings.Join(items[:last], ", ") + " " + conjunction + " " + items[last]
	}
	return strings.Join(items, "")
}

func stepsOf(t *results.Trace, operation int) (steps []results.Step) {
	for _, s := range t.Steps {
		if s.Operation == operation {
			steps = append(steps, s)
		}
	}
	return steps
}

// source is the write by another process whose value a step found, if there is one.
func source(t *results.Trace, s results.Step) (results.Step, bool) {
	for _, w := range t.Steps {
		if w.Time == s.Saw {
			return w, w.Process != s.Process
		}
	}
	return results.Step{}, false
}
