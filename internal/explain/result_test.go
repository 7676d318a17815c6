package explain_test

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	"github.com/snapcheck/snapcheck/internal/explain"
	"github.com/snapcheck/snapcheck/internal/results"
)

type call struct {
	process, from, to int
	args, values      []int64
}

func write(process, from, to int, args ...int64) call  { return call{process, from, to, args, nil} }
func scan(process, from, to int, values ...int64) call { return call{process, from, to, nil, values} }

func TestResult(t *testing.T) {
	inversion := []call{write(0, 1, 0, 1), scan(1, 2, 3, 1), scan(2, 4, 5, 0)}
	disagreement := []call{write(0, 1, 0, 1), write(1, 2, 0, 2), scan(2, 3, 5, 1, 0), scan(3, 4, 6, 0, 2)}
	for name, test := range map[string]struct {
		object    explain.Object
		calls     []call // the last is the culprit
		want      string
		offending []int
	}{
		"future":              {explain.Snapshot, []call{scan(0, 1, 2, 0, 7)}, "writes the 7 in word 1: it comes from the future", []int{0}},
		"wrong word":          {explain.Snapshot, []call{write(0, 1, 0, 7), scan(1, 2, 3, 0, 7)}, "but to word 0", []int{1}},
		"stale":               {explain.Snapshot, []call{write(0, 1, 2, 1, 5), scan(1, 3, 4, 0, 0)}, "The 0 in word 1 is stale", []int{0, 1}},
		"written again":       {explain.Snapshot, []call{write(0, 1, 2, 5), write(0, 3, 0, 0), scan(1, 4, 5, 0, 9)}, "the 9 in word 1", []int{2}},
		"gap":                 {explain.Snapshot, []call{write(0, 2, 3, 1), write(1, 4, 0, 2), scan(2, 1, 5, 0, 2)}, "shows p1's Update(2) but not p0's Update(1)", []int{0, 1, 2}},
		"gap through a scan":  {explain.Snapshot, []call{write(0, 2, 0, 1), scan(1, 3, 4, 1, 0), write(1, 5, 0, 2), scan(2, 1, 6, 0, 2)}, "had already shown", []int{0, 1, 2, 3}},
		"inversion":           {explain.Register, inversion, "new-old inversion", []int{0, 1, 2}},
		"regular may invert":  {explain.RegularRegister, inversion, "legal up to time 4", []int{2}},
		"disagreement":        {explain.Snapshot, disagreement, "disagree on which", []int{0, 1, 2, 3}},
		"weak may disagree":   {explain.WeakSnapshot, disagreement, "legal up to time 5", []int{3}},
		"flip back":           {explain.Register, []call{write(0, 1, 3, 1), write(1, 2, 4, 2), scan(2, 5, 6, 1), scan(2, 7, 8, 2)}, "disagree on which", []int{0, 1, 2, 3}},
		"safe read overlaps":  {explain.SafeRegister, []call{write(0, 1, 0, 1), scan(1, 2, 3, 9)}, "It overlaps p0's Update(1)", []int{1}},
		"values that go back": {explain.Snapshot, []call{write(0, 2, 3, 1), write(0, 4, 5, 0), write(1, 6, 7, 1), write(1, 8, 9, 0), write(0, 10, 11, 1), scan(2, 1, 12, 1, 1)}, "1 only at times 2-5 and 10-12, and word 1 can have been 1 only at times 6-9", []int{5}},
	} {
		trace, facts := &results.Trace{Processes: 4}, explain.Facts{Object: test.object, Words: 2}
		for _, c := range test.calls {
			op := results.Operation{Process: c.process, Method: "Update", Args: c.args, Called: c.from, Returned: c.to}
			if c.args == nil {
				op.Method, op.Result = "Scan", fmt.Sprint(c.values)
			}
			trace.Operations, facts.Values = append(trace.Operations, op), append(facts.Values, c.values)
		}
		f := explain.Result(trace, len(test.calls)-1, facts)
		slices.Sort(f.Offending)
		if text := strings.Join(f.Sentences, " "); !strings.Contains(text, test.want) || !slices.Equal(f.Offending, test.offending) {
			t.Errorf("%s: got %q blaming %v, want %q blaming %v", name, text, f.Offending, test.want, test.offending)
		}
	}
}
