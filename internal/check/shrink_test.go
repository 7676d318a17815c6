package check

import (
	"context"
	"fmt"
	"path/filepath"
	"reflect"
	"slices"
	"testing"

	"github.com/snapcheck/snapcheck/algos"
	"github.com/snapcheck/snapcheck/internal/results"
)

func switches(t *results.Trace) (n int) {
	for i := 1; i < len(t.Steps); i++ {
		if t.Steps[i].Process != t.Steps[i-1].Process {
			n++
		}
	}
	return n
}

func TestCounterexamplesAreMinimal(t *testing.T) {
	// It takes a scan of three words, and two updates between its first read and its last.
	trace := mustRun(t, "single-collect", "-n 4 --ops 2").Counterexample
	if trace.Workload != "scan+update:1,scan+update:1,scan+update:1" || len(trace.Operations) != 3 || len(trace.Steps) != 5 || switches(trace) != 3 {
		t.Errorf("%s, with %d operations, %d steps and %d switches", trace.Workload, len(trace.Operations), len(trace.Steps), switches(trace))
	}
	// A third collect is the first to pass two collects' worth of steps, so it takes one update.
	trace = mustRun(t, "double-collect", "--workload scan:forever,update:6 --bound Scan=2*n --values 2").Counterexample
	if trace.Workload != "scan:1,update:1" || switches(trace) != 2 {
		t.Errorf("%s, with %d switches", trace.Workload, switches(trace))
	}
}

// failingChecks lists a target and flags for every failing built-in and case.
func failingChecks(t *testing.T) (checks [][2]string) {
	for _, b := range algos.All() {
		if b.Verdict == string(results.Violated) {
			checks = append(checks, [2]string{b.Name, ""})
		}
	}
	for _, row := range readTable(t, "../../testdata/cases/cases.tsv") {
		if row["verdict"] == string(results.Violated) {
			checks = append(checks, [2]string{"../../testdata/cases/" + row["case"], row["flags"]})
		}
	}
	return append(checks, [2]string{"imbs-raynal-help-first", "-n 2 --ops 2 --check fresh"}, [2]string{"imbs-raynal", "-n 2 --ops 2 --bound Scan=(n+1)*m"})
}

func TestEveryFailureIsTheSameOnAnyWorkersAndReplays(t *testing.T) {
	for i, c := range failingChecks(t) {
		if testing.Short() && i%8 != 0 {
			continue
		}
		t.Run(fmt.Sprint(c), func(t *testing.T) {
			t.Parallel()
			one, four := mustRun(t, c[0], c[1]+" --workers 1").Counterexample, mustRun(t, c[0], c[1]+" --workers 4").Counterexample
			if !reflect.DeepEqual(one, four) {
				t.Errorf("one worker gives\n%s\nbut four give\n%s", one.Saved, four.Saved)
			}
			path := filepath.Join(t.TempDir(), "trace.json")
			if err := SaveTrace(path, one); err != nil {
				t.Fatal(err)
			}
			replay, err := Replay(t.Context(), path, "", false)
			if err != nil || replay.Outcome != results.Recurs || !reflect.DeepEqual(replay.Trace.Operations, one.Operations) {
				t.Errorf("the replay gives %+v, %v", replay, err)
			}
		})
	}
}

func TestShrinkingThatIsCutShortKeepsTheTrace(t *testing.T) {
	p, err := newPlan(t.Context(), optionsFor(t, "single-collect", "-n 4 --ops 2"))
	if err != nil {
		t.Fatal(err)
	}
	f, _ := p.fails(t.Context())
	ended, cancel := context.WithCancel(t.Context())
	cancel()
	if trace, err := f.counterexample(ended); err != nil || trace.Processes != 4 || trace.Property != results.Linearizable {
		t.Errorf("got %+v, %v", trace, err)
	}
}

func TestAWitnessAttainsTheWorstCase(t *testing.T) {
	for _, c := range [][3]string{{"afek-bounded", "Scan", ""}, {"imbs-raynal", "Update", "-n 2 --ops 2"}, {"../../testdata/cases/locked-a", "Scan", ""}} {
		r := mustRun(t, c[0], c[2]+" --witness "+c[1])
		if r.Verdict != results.Holds || r.Counterexample != nil || r.Witness == nil || !slices.ContainsFunc(r.Witness.Operations, func(op results.Operation) bool {
			return op.Method == c[1] && op.Steps == *r.Steps[c[1]].Worst && op.Returned != 0
		}) {
			t.Errorf("%v: %s, with witness %+v", c, r.Verdict, r.Witness)
		}
	}
	if r := mustRun(t, "../../testdata/cases/seqlock-a", "--witness Scan"); r.Witness != nil || len(r.Notes) != 1 {
		t.Errorf("an operation that spins has witness %v and notes %q", r.Witness, r.Notes)
	}
}
