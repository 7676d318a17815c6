package results

import (
	"fmt"
	"regexp"
	"strings"
	"testing"
	"unicode"
)

// awkwardReport has text in every place that the user's code can fill.
func awkwardReport(processes int, text string) *Report {
	at := Position{"/" + text + "/" + text + ".go", 7}
	t := &Trace{
		Property: NoPanic, Explanation: []string{text}, Processes: processes, Workload: text + "1",
		Panic: &Panic{Process: processes - 1, Message: text, Position: at},
	}
	for p := range processes {
		t.Operations = append(t.Operations, Operation{Process: p, Method: text, Result: text, Called: 1 + p, Returned: 1 + 3*processes + p})
		for i := range 2 {
			t.Steps = append(t.Steps, Step{
				Process: p, Operation: p, Time: 1 + processes + 2*p + i, Verb: "read", Register: fmt.Sprintf("%s[%d]", text, i), Before: text, After: text, Position: at,
			})
		}
	}
	return &Report{
		Verdict: Violated, Counterexample: t, Notes: []string{text}, Scope: Scope{Target: text, Workload: text},
		Properties: []Property{{NoPanic, Violated, text}},
	}
}

func render(t *testing.T, r *Report, style Style) string {
	t.Helper()
	var b strings.Builder
	if err := WriteText(&b, r, style); err != nil {
		t.Fatal(err)
	}
	return b.String()
}

func TestTextFitsAndIsSafe(t *testing.T) {
	colours := regexp.MustCompile("\x1b\\[[0-9;]+m")
	for _, text := range []string{"x", strings.Repeat("long", 60), strings.Repeat("世界 ", 40), "\x1b[2J\r\a\u009b\xff\u202e"} {
		for _, processes := range []int{1, 2, 3, 5, 9, 16, 30} {
			for _, verbose := range []bool{false, true} {
				r := awkwardReport(processes, text)
				plain, coloured := render(t, r, Style{Verbose: verbose}), render(t, r, Style{Colour: true, Verbose: verbose})
				if coloured == plain || colours.ReplaceAllString(coloured, "") != plain {
					t.Fatalf("colour should change nothing else:\n%s\n%s", plain, coloured)
				}
				for line := range strings.SplitSeq(plain, "\n") {
					if columns(line) > pageWidth || strings.ContainsFunc(line, func(r rune) bool { return !unicode.IsPrint(r) }) {
						t.Fatalf("%d processes: too wide or not printable: %q", processes, line)
					}
				}
			}
		}
	}
}

func TestVerboseLosesNothing(t *testing.T) {
	r := awkwardReport(16, "x")
	last := &r.Counterexample.Steps[31]
	last.Before = strings.Repeat("§", 900)
	last.After = last.Before
	for _, verbose := range []bool{false, true} {
		if got := strings.Count(render(t, r, Style{Verbose: verbose}), "§"); (got == 900) != verbose {
			t.Errorf("verbose %v shows %d of 900 characters", verbose, got)
		}
	}
}
