package check

import (
	"context"
	"fmt"
	"path/filepath"
	"reflect"
	"slices"
	"strings"
	"testing"

	"github.com/snapcheck/snapcheck/internal/explorer"
	"github.com/snapcheck/snapcheck/internal/randprog"
	"github.com/snapcheck/snapcheck/internal/results"
	"github.com/snapcheck/snapcheck/internal/stored"
)

// essence is all that splitting must leave as it is.
func essence(r *results.Report) string {
	if r.Verdict != results.Holds {
		return string(r.Verdict)
	}
	var worst []string
	for _, method := range r.Scope.Methods {
		worst = append(worst, method+" "+spellWorst(r.Steps[method].Worst))
	}
	return fmt.Sprint(r.Properties, worst, untaken(r.Coverage), r.Scope.Values)
}

func mustSplit(t *testing.T, o Options, split Split) *results.Report {
	t.Helper()
	report, err := RunSplit(t.Context(), o, split)
	if err != nil {
		t.Fatal(err)
	}
	return report
}

func TestPartsAgreeWithTheWhole(t *testing.T) {
	for _, c := range [][2]string{
		{"afek-bounded", "-n 2 --ops 3"},
		{"afek-unbounded", "--workload any:2,any:1,update:2"},
		{"imbs-raynal", "-n 2 -m 3 --ops 2 --check linearizable,fresh"},
		{"imbs-raynal", "-n 2 --ops 2 --bound Scan=(n+1)*m"},
		{"afek-multiwriter-as-printed", "-n 2 -m 1 --ops 2"},
		{"single-collect", "-n 2 --ops 2 --values 3"},
		{"lock-snapshot", "--workload any:1,any:forever --check starvation-free"},
		{"../../testdata/cases/seqlock-c", "--spec snapshot --check linearizable"},
		{"../../testdata/cases/collect-b", "--workload scan:1,any:2,any:2"},
	} {
		t.Run(fmt.Sprint(c), func(t *testing.T) {
			t.Parallel()
			want := essence(mustRun(t, c[0], c[1]))
			for _, parts := range []int{3, 8} {
				if got := essence(mustSplit(t, optionsFor(t, c[0], c[1]), Split{Parts: parts})); got != want {
					t.Errorf("%d parts give\n%s\nbut the whole gives\n%s", parts, got, want)
				}
			}
		})
	}
}

func TestRandomProgramsAgreeInParts(t *testing.T) {
	seeds := 50
	if testing.Short() {
		seeds = 15
	}
	for seed := range seeds {
		t.Run(fmt.Sprint(seed), func(t *testing.T) {
			t.Parallel()
			program := randprog.Generate(uint64(seed))
			o := optionsFor(t, writeSource(t, program.Source), "--spec self --pid pid --workload any:2,any:1 --check "+[]string{"linearizable", "no-panic"}[seed%2])
			o.KeepFirst = true
			p, err := newPlan(t.Context(), o)
			if err != nil {
				t.Fatal(err)
			}
			p.maxStates = 20_000
			whole, err := p.run(t.Context())
			if err != nil || whole.Reason == explorer.ErrStates.Error() {
				t.Skip("too large: ", err)
			}
			if got := essence(mustSplit(t, o, Split{Parts: 6})); got != essence(whole) {
				t.Errorf("the parts give\n%s\nbut the whole gives\n%s\n%s", got, essence(whole), program.Source)
			}
		})
	}
}

// cramped runs out of memory on any part that has been halved fewer times than needed.
func cramped(needed int, ran *[]Part) Runner {
	return Runner{Parallel: 1, Run: func(ctx context.Context, o Options) (*results.Report, error) {
		if *ran = append(*ran, o.Part); len(o.Part) <= needed {
			o.Memory = 1
		}
		return Run(ctx, o)
	}}
}

func TestAPartThatDoesNotFitIsHalved(t *testing.T) {
	o := optionsFor(t, "afek-bounded", "-n 2 --ops 2")
	var ran []Part
	got := mustSplit(t, o, Split{Parts: 1, Runner: cramped(2, &ran)})
	if want := []Part{"w", "w1", "w11", "w10", "w0", "w01", "w00"}; !slices.Equal(ran, want) || essence(got) != essence(mustSplit(t, o, Split{})) {
		t.Errorf("ran %v, with %s", ran, essence(got))
	}
	ran = nil
	got = mustSplit(t, o, Split{Parts: 1, Runner: cramped(100, &ran)})
	if got.Verdict != results.Incomplete || !strings.Contains(got.Reason, "no free choice left") || len(ran) != 8 || got.Coverage != nil {
		t.Errorf("%s after %v: %s", got.Verdict, ran, got.Reason)
	}
	if r := mustRun(t, "afek-bounded", "--workload scan:1,update:1 --memory 1MiB"); !strings.Contains(r.Reason, "no free choice to split on") {
		t.Errorf("%s: %s", r.Verdict, r.Reason)
	}
}

func TestAViolationEndsTheOtherParts(t *testing.T) {
	var ran []Part
	r := mustSplit(t, optionsFor(t, "single-collect", "-n 3 --ops 2"), Split{Parts: 16, Runner: cramped(0, &ran)})
	if r.Verdict != results.Violated || len(ran) == 16 {
		t.Errorf("%s after %d parts", r.Verdict, len(ran))
	}
}

func TestAnAnswerIsReplayed(t *testing.T) {
	o := optionsFor(t, "single-collect", "")
	job, err := NewJob(t.Context(), o)
	if err != nil {
		t.Fatal(err)
	}
	answer := job.Run(t.Context())
	if r, err := answer.Open(t.Context(), o); err != nil || !reflect.DeepEqual(r.Counterexample, mustRun(t, "single-collect", "").Counterexample) {
		t.Errorf("the answer opens as %+v, %v", r, err)
	}
	if _, err := answer.Open(t.Context(), optionsFor(t, "double-collect", "")); err == nil {
		t.Error("a trace of other code was believed")
	}
}

// A folder from another release is read, though its digest then keeps it from being used.
func TestStoredResumeRecordsOpen(t *testing.T) {
	const dir = "testdata/resume-1"
	paths, _ := filepath.Glob(dir + "/part-*-w.json")
	if len(paths) != 1 {
		t.Fatalf("found %v", paths)
	}
	rec, err := stored.Read[record](paths[0], recordFormat)
	if err != nil {
		t.Fatal(err)
	}
	o := optionsFor(t, "single-collect", "")
	o.Part = Whole
	answer, ok := (&records{dir: dir, digest: rec.Digest}).read(o)
	if r, err := answer.Open(t.Context(), o); !ok || err != nil || r.Verdict != results.Violated {
		t.Errorf("read %v, opened as %+v, %v", ok, r, err)
	}
}
