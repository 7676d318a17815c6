package results

import (
	"fmt"
	"maps"
	"slices"
	"strings"
)

func writeTrace(b *strings.Builder, t *Trace) {
	for _, sentence := range t.Explanation {
		fmt.Fprintln(b, sentence)
	}
	lines := map[int]string{}
	fmt.Fprintln(b, "\nHistory")
	for _, op := range t.Operations {
		lines[op.Called] = fmt.Sprintf("p%d calls %s", op.Process, op.Call())
		end := "is still running"
		if op.Returned != 0 {
			end = strings.TrimSpace(fmt.Sprintf("returns %s", op.Result))
			lines[op.Returned] = fmt.Sprintf("p%d %s", op.Process, end)
		}
		fmt.Fprintf(b, "  p%d %s, called at %d, %s\n", op.Process, op.Call(), op.Called, end)
	}
	for _, s := range t.Steps {
		value := s.Before
		if s.After != s.Before {
			value += " -> " + s.After
		}
		lines[s.Time] = fmt.Sprintf("p%d   %s %s: %s  %s", s.Process, s.Verb, s.Register, value, s.Position)
	}
	fmt.Fprintln(b, "\nInterleaving")
	for _, time := range slices.Sorted(maps.Keys(lines)) {
		if time == t.CycleFrom {
			fmt.Fprintln(b, "      from here, it repeats for ever:")
		}
		fmt.Fprintf(b, "%5d %s\n", time, lines[time])
	}
}
