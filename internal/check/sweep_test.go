package check

import (
	"slices"
	"strings"
	"testing"

	"github.com/snapcheck/snapcheck/algos"
	"github.com/snapcheck/snapcheck/internal/results"
)

// The sweep ends at the violation, so its time is only a backstop.
func TestASweepFindsTheMissingToggle(t *testing.T) {
	if testing.Short() {
		t.Skip("it searches over a hundred workloads")
	}
	t.Parallel()
	files, _ := algos.Files("afek-bounded")
	broken := strings.Replace(string(files["snapshot.go"]), "s.toggle[i] = !s.toggle[i]", "", 1)
	r := mustRun(t, writeSource(t, broken), "--sweep 4m")
	if violatedProperty(r) != results.Linearizable || r.Counterexample.Processes != 3 || len(r.Counterexample.Operations) != 5 {
		t.Fatalf("got %s, with %+v", r.Verdict, r.Counterexample)
	}
	for _, workload := range []string{"any:3,any:3", "any:1,any:1,any:1", "scan:1,update:2,update:2"} {
		if !slices.ContainsFunc(r.Sweep.Held, func(held results.Rung) bool { return held.Workload == workload }) {
			t.Errorf("%s is not among those that held", workload)
		}
	}
}

// However far it gets in its time, all that it lists must be true.
func TestASweepListsOnlyWhatHolds(t *testing.T) {
	r := mustRun(t, "single-collect", "-n 2 --sweep 300ms")
	if (r.Verdict == results.Holds) != (len(r.Sweep.Held) > 0) || r.Verdict == results.Violated {
		t.Fatalf("%s, with %v", r.Verdict, r.Sweep)
	}
	for _, held := range r.Sweep.Held[:min(len(r.Sweep.Held), 20)] {
		if alone := mustRun(t, "single-collect", "--workload "+held.Workload); alone.Verdict != results.Holds || alone.States != held.States || alone.Scope.Processes != 2 {
			t.Errorf("%+v is %s alone, with %d states", held, alone.Verdict, alone.States)
		}
	}
	if r := mustRun(t, "single-collect", "--sweep 1ns"); r.Verdict != results.Incomplete {
		t.Errorf("a sweep that finished nothing is %s", r.Verdict)
	}
}
