package check

import (
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/snapcheck/snapcheck/algos"
	"github.com/snapcheck/snapcheck/internal/results"
)

// saveFailure checks a target that must fail, and returns its trace file.
func saveFailure(t *testing.T, target, flags string) string {
	t.Helper()
	if testing.Short() {
		t.Skip("it runs the Go compiler")
	}
	o := optionsFor(t, target, flags)
	o.Memory, o.Timeout, o.KeepFirst = 2<<30, 30*time.Second, true
	report, err := Run(t.Context(), o)
	if err != nil || report.Counterexample == nil {
		t.Fatalf("no counterexample: %v", err)
	}
	path := filepath.Join(t.TempDir(), "trace.json")
	if err := SaveTrace(path, report.Counterexample); err != nil {
		t.Fatal(err)
	}
	return path
}

// wantNative replays a trace, and expects an outcome whose reason mentions why.
func wantNative(t *testing.T, trace, target string, want results.NativeOutcome, why string) *results.Replay {
	t.Helper()
	r, err := Replay(t.Context(), trace, target, true)
	if err != nil {
		t.Fatal(err)
	}
	if r.Native == nil || r.Native.Outcome != want || !strings.Contains(r.Native.Reason, why) {
		t.Fatalf("got %+v, want %s %s", r.Native, want, why)
	}
	if want == results.Reproduced && r.Trace.CycleFrom == 0 && !slices.EqualFunc(r.Trace.Operations, r.Native.Operations, sameOperation) {
		t.Errorf("the histories differ:\n%+v\n%+v", r.Trace.Operations, r.Native.Operations)
	}
	return r
}

func sameOperation(a results.Operation, b results.NativeOperation) bool {
	returned := b.State == results.Returned
	return a.Process == b.Process && a.Call() == b.Call && returned == (a.Returned != 0) && (!returned || a.Result == b.Result)
}

func TestFailingBuiltinsReplayNatively(t *testing.T) {
	for _, b := range algos.All() {
		if b.Verdict == string(results.Violated) {
			t.Run(b.Name, func(t *testing.T) {
				t.Parallel()
				wantNative(t, saveFailure(t, b.Name, ""), "", results.Reproduced, "")
			})
		}
	}
	for _, row := range readTable(t, "../../testdata/expected.tsv") {
		if row["verdict"] == string(results.Violated) {
			t.Run(row["builtin"]+" "+row["flags"], func(t *testing.T) {
				t.Parallel()
				wantNative(t, saveFailure(t, row["builtin"], row["flags"]), "", results.Reproduced, "")
			})
		}
	}
}

func TestFailingCasesReplayNatively(t *testing.T) {
	for _, row := range readTable(t, "../../testdata/cases/cases.tsv") {
		if row["verdict"] != string(results.Violated) {
			continue
		}
		t.Run(row["case"]+" "+row["flags"], func(t *testing.T) {
			t.Parallel()
			want, why := results.Reproduced, ""
			if row["property"] == results.RaceFree {
				want, why = results.NotForced, "the violation is a race"
			}
			wantNative(t, saveFailure(t, "../../testdata/cases/"+row["case"], row["flags"]), "", want, why)
		})
	}
}

func TestWhatNativeReplayCanForce(t *testing.T) {
	for _, c := range []struct {
		target, flags string
		want          results.NativeOutcome
		why           string
	}{
		{"module/app", "--tags lossy --with testdata/native/module/driver.go.txt --new newDriver[uint8](n) --workload add:1,add:1", results.Reproduced, ""},
		{"objects.go", "--new pooled --workload use:2", results.Reproduced, ""},
		{"objects.go", "--new rereader --workload read:1,write:1 --check deadlock-free", results.Reproduced, ""},
		{"objects.go", "--new pair --workload set:1,get:1 --check linearizable", results.NotForced, "plain memory has no hook"},
		{"objects.go", "--new flag --workload wait:1,raise:1 --check obstruction-free", results.NotForced, "p0 spins on"},
		{"objects.go", "--new ranger --workload first:1", results.NotForced, "the order of a map"},
		{"objects.go", "--new mailbox --workload take:1 --check deadlock-free", results.NotForced, "channel"},
		{"objects.go", "--new formatter --workload check:1", results.Differs, `panics with "compiled"`},
	} {
		t.Run(c.flags, func(t *testing.T) {
			t.Parallel()
			wantNative(t, saveFailure(t, "testdata/native/"+c.target, c.flags), "", c.want, c.why)
		})
	}
}

const lostUpdate = `package counter

import "sync/atomic"

type Counter struct{ n atomic.Int64 }

func (c *Counter) Inc() int64 {
	seen := c.n.Load()
	c.n.Store(seen + 1)
	return seen
}
`

func TestFixedSourceIsNotReproducedNatively(t *testing.T) {
	trace := saveFailure(t, writeSource(t, lostUpdate), "--workload inc:1,inc:1")
	scratch := t.TempDir()
	t.Setenv("TMPDIR", scratch)
	wantNative(t, trace, "", results.Reproduced, "")
	fixed := writeSource(t, strings.Replace(lostUpdate, "c.n.Store(seen + 1)", "seen = c.n.Add(1) - 1", 1))
	wantNative(t, trace, fixed, results.Agrees, "")
	if left, err := os.ReadDir(scratch); err != nil || len(left) > 0 {
		t.Errorf("left behind %v (%v)", left, err)
	}
}

func TestNativeReplayNeedsGo(t *testing.T) {
	trace := saveFailure(t, writeSource(t, lostUpdate), "--workload inc:1,inc:1")
	t.Setenv("PATH", t.TempDir())
	if _, err := Replay(t.Context(), trace, "", true); err == nil || !strings.Contains(err.Error(), "no go command on PATH") {
		t.Errorf("got %v", err)
	}
}
