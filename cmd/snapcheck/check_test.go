package main

import (
	"context"
	"encoding/json"
	"slices"
	"strings"
	"testing"
)

// report spells out the fields that scripts rely on, so that renaming one fails here.
type report struct {
	Schema      int        `json:"schema"`
	Verdict     string     `json:"verdict"`
	Reason      string     `json:"reason"`
	States      int        `json:"states"`
	Transitions int        `json:"transitions"`
	Properties  []property `json:"properties"`
	Steps       map[string]struct {
		Worst json.RawMessage `json:"worst"`
		Bound json.RawMessage `json:"bound"`
	} `json:"steps"`
	Counterexample *struct {
		Property string `json:"property"`
		Steps    []struct {
			Process *int `json:"process"`
			position
		} `json:"steps"`
		Panic struct {
			Message string `json:"message"`
			position
		} `json:"panic"`
	} `json:"counterexample"`
}

type property struct {
	Name    string `json:"name"`
	Verdict string `json:"verdict"`
}

type position struct {
	File string `json:"file"`
	Line int    `json:"line"`
}

var verdictOfCode = map[exitCode]string{0: "holds", 1: "violated", 3: "incomplete"}

func expectReport(t *testing.T, want exitCode, args ...string) report {
	t.Helper()
	text := expect(t, want, append([]string{"check", "--json"}, args...)...)
	r := decode[report](t, text)
	if r.Schema != 1 || r.Verdict != verdictOfCode[want] || (r.Counterexample != nil) != (want == 1) {
		t.Fatalf("%v: this report does not go with %v:\n%s", args, want, text)
	}
	return r
}

func expectViolation(t *testing.T, name string, args ...string) report {
	t.Helper()
	r := expectReport(t, 1, args...)
	if c := r.Counterexample; c.Property != name || len(c.Steps) == 0 || !slices.Contains(r.Properties, property{name, "violated"}) {
		t.Fatalf("%v: got %v and %d steps that violate %s, want a trace for %s", args, r.Properties, len(c.Steps), c.Property, name)
	}
	return r
}

func TestPass(t *testing.T) {
	args := []string{"single-collect", "-n", "2", "--bound", "Scan=n+3"}
	r := expectReport(t, 0, args...)
	for _, name := range []string{"linearizable", "step-bound", "no-panic", "race-free", "deadlock-free"} {
		if !slices.Contains(r.Properties, property{name, "holds"}) {
			t.Errorf("%s does not hold in %v", name, r.Properties)
		}
	}
	if r.States == 0 || r.Transitions == 0 {
		t.Errorf("got %d states and %d transitions", r.States, r.Transitions)
	}
	if scan := r.Steps["Scan"]; string(scan.Worst) != "2" || string(scan.Bound) != "5" {
		t.Errorf("Scan takes %s of %s steps, want 2 of 5", scan.Worst, scan.Bound)
	}
	if text := expect(t, 0, append([]string{"check"}, args...)...); !strings.Contains(text, "linearizable") {
		t.Errorf("the text does not say what holds:\n%s", text)
	}
}

func TestCounterexampleHasOneEntryPerAccess(t *testing.T) {
	r := expectViolation(t, "step-bound", "single-collect", "--workload", "scan:1,scan:1,scan:1", "--bound", "Scan=n-1")
	accesses := make([]int, 3)
	for _, step := range r.Counterexample.Steps {
		if step.Process == nil {
			t.Fatal("a step has no process")
		}
		accesses[*step.Process]++
	}
	if slices.Max(accesses) != 3 {
		t.Errorf("the processes make %v accesses, want 3 by the one that passes the bound", accesses)
	}
}

func TestSpinningHasNoWorstCase(t *testing.T) {
	if worst := expectReport(t, 0, "testdata/spinning.go").Steps["Flip"].Worst; string(worst) != "null" {
		t.Errorf("got the worst case %q, want null", worst)
	}
}

func TestTimeoutIsIncomplete(t *testing.T) {
	r := expectReport(t, 3, "afek-bounded", "-n", "5", "--ops", "3", "--timeout", "1ms")
	if !strings.Contains(r.Reason, "time") || !slices.Contains(r.Properties, property{"linearizable", "incomplete"}) {
		t.Errorf("got the reason %q and %v", r.Reason, r.Properties)
	}
}

func TestInterruptIsIncomplete(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	e := snapcheck(ctx, "check", "single-collect", "-n", "2", "--json")
	if r := decode[report](t, e.stdout); e.code != 3 || r.Verdict != "incomplete" || !slices.Contains(r.Properties, property{"linearizable", "incomplete"}) {
		t.Errorf("got %v and\n%s%s", e.code, e.stdout, e.stderr)
	}
}
