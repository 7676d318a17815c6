package native

import (
	"cmp"
	"fmt"
	"regexp"

	"github.com/snapcheck/snapcheck/internal/native/protocol"
	"github.com/snapcheck/snapcheck/internal/results"
)

// compare builds the compiled code's history from its own reports, up to the
// first that departs from the interpreter's.
func compare(x *Execution, moves []*move, ran outcome) (*results.Native, error) {
	n := &results.Native{Outcome: results.Differs, Operations: []results.NativeOperation{}}
	current := make([]int, x.Processes) // an index into n.Operations, or -1 on a later lap
	calls := make([]string, x.Processes)
	for i, m := range moves {
		if m.Kind == protocol.Call {
			calls[m.Process] = m.Spelled
		}
		who := fmt.Sprintf("p%d's %s", m.Process, calls[m.Process])
		if i == len(ran.reports) {
			n.Reason = fmt.Sprintf("the compiled program %s, before the schedule is through with %s", ran.ending, who)
			return n, nil
		}
		got := ran.reports[i]
		if m.Kind == protocol.Call && m.Repeat {
			current[m.Process] = -1
		} else if m.Kind == protocol.Call {
			current[m.Process] = len(n.Operations)
			n.Operations = append(n.Operations, results.NativeOperation{Process: m.Process, Call: m.Spelled, State: results.Running})
		}
		if k := current[m.Process]; k >= 0 {
			note(&n.Operations[k], m.Kind, got)
		}
		switch {
		case m.Want.Next == protocol.Choice && got.Next != protocol.Choice:
			return nil, unforceable("the trace depends on the order of a map at %s, which compiled code picks at random", m.Position)
		case m.Kind == protocol.Return && got.Vague:
			return nil, unforceable("the result of %s holds an unsafe.Pointer, which compiled code cannot follow", who)
		}
		if n.Reason = difference(m, got); n.Reason != "" {
			n.Reason = who + " " + n.Reason
			return n, nil
		}
	}
	if n.Outcome, n.Laps = results.Agrees, x.Laps; x.Violates {
		n.Outcome = results.Reproduced
	}
	return n, nil
}

func note(op *results.NativeOperation, made protocol.Kind, got protocol.Report) {
	switch op.State = results.Running; {
	case got.Next == protocol.Panic:
		op.State, op.Result = results.Panicked, got.Text
	case got.Waited:
		op.State = results.Blocked
	case made == protocol.Return:
		op.State, op.Result = results.Returned, got.Text
	case made == protocol.Access && !got.Free:
		op.Steps++
	}
}

// difference is "" if a move went as it did in the interpreter.
func difference(m *move, got protocol.Report) string {
	want, at := m.Want, ""
	if m.Position.File != "" {
		at = " at " + m.Position.String()
	}
	switch {
	case got.Next == protocol.Panic && want.Next != protocol.Panic:
		return fmt.Sprintf("panics with %q, and in the trace it does not", got.Text)
	case m.Kind == protocol.Run && want.Next != "" && got.Next != want.Next:
		return fmt.Sprintf("%s, where in the trace it %s%s", actions[got.Next], actions[want.Next], at)
	case got.Next == protocol.Panic && !got.Vague && got.Text != want.Text:
		return fmt.Sprintf("panics with %q, and in the trace with %q", got.Text, want.Text)
	case m.Kind == protocol.Access && access(got) != access(want):
		return fmt.Sprintf("%s, where in the trace it %s%s", access(got), access(want), at)
	case m.Kind == protocol.Return && withoutAliases(got.Text) != withoutAliases(want.Text):
		return fmt.Sprintf("returns %s, and in the trace %s", got.Text, want.Text)
	}
	return ""
}

var actions = map[protocol.Kind]string{
	protocol.Access: "makes a shared access", protocol.Choice: "makes a choice", protocol.Return: "returns", protocol.Panic: "panics",
}

func access(r protocol.Report) string {
	switch {
	case r.Waited:
		return "has to wait"
	case r.Free:
		return "looks at a lock or a pool"
	case r.Writes:
		return "writes"
	}
	return "reads"
}

var (
	aliases       = map[string]string{"byte": "uint8", "rune": "int32", "interface{}": "any", "interface {}": "any"}
	stringOrAlias = regexp.MustCompile(`"(\\.|[^"\\])*"|\b(byte|rune)\b|interface ?\{\}`)
)

// withoutAliases spells each type in one way, since reflection knows no aliases.
func withoutAliases(result string) string {
	return stringOrAlias.ReplaceAllStringFunc(result, func(s string) string { return cmp.Or(aliases[s], s) })
}
