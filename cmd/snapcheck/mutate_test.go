package main

import (
	"context"
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/snapcheck/snapcheck/algos"
	"github.com/snapcheck/snapcheck/internal/check"
	"github.com/snapcheck/snapcheck/internal/results"
)

const mutatedCounter = "testdata/mutate/counter.go"

// mutantJSON spells the fields that scripts rely on.
type mutantJSON struct {
	File, Kind, Diff, Verdict, Property string
	Line                                int
	Unreached                           bool
}

type mutantsJSON struct {
	Schema   int
	Mutants  []mutantJSON
	Baseline struct{ Verdict string }
}

func mutateArgs(target string, flags ...string) []string {
	return append([]string{"mutate", target, "--memory=2GiB", "--timeout=60s"}, flags...)
}

func TestMutateCatchesTheToggleOnlyWithThreeProcesses(t *testing.T) {
	files, _ := algos.Files("afek-bounded")
	before, _, _ := strings.Cut(string(files["snapshot.go"]), "s.toggle[i] = !s.toggle[i]")
	line := strings.Count(before, "\n") + 1
	for flags, want := range map[string][2]string{
		"-n 2 --ops 2":                     {"holds", ""},
		"--workload scan:1,any:2,update:2": {"violated", "linearizable"},
	} {
		args := mutateArgs("afek-bounded", strings.Fields(fmt.Sprint(flags, " --json --line snapshot.go:", line))...)
		report := decode[mutantsJSON](t, expect(t, 0, args...))
		if report.Schema != 1 || !slices.ContainsFunc(report.Mutants, func(m mutantJSON) bool {
			return m.Kind == "drop-write" && m.Line == line && filepath.Base(m.File) == "snapshot.go" &&
				strings.Contains(m.Diff, "\n-\ts.toggle[i] = !s.toggle[i]\n") && [2]string{m.Verdict, m.Property} == want
		}) {
			t.Errorf("%s: want the toggle's removal to give %q in %+v", flags, want, report)
		}
	}
}

func TestMutateReportsOnAFolderAndLeavesItAlone(t *testing.T) {
	dir, source := t.TempDir(), readFile(t, mutatedCounter)
	path := filepath.Join(dir, "counter.go")
	writeFile(t, path, source)
	text := expect(t, 0, mutateArgs(dir, "--workload=next:1,next:1", "--progress=lock-free")...)
	for _, want := range []string{
		"counter.go:10: hoist out of the loop at line 9\n  - for {\n  -     old := c.n.Load()\n  + old := c.n.Load(); for {\n  caught by ",
		"  - c.n.Store(old / 2)\n  SURVIVED this workload, which never reaches the line\n",
		"counter.go:11: change 100 to 101\n", "counter.go:20: drop the write (never reached)\n",
		"  workload    next:1,next:1 (2 processes)\n", "each mutant is its own specification",
	} {
		if !strings.Contains(text, want) {
			t.Errorf("%q is missing from\n%s", want, text)
		}
	}
	if entries, _ := os.ReadDir(dir); len(entries) != 1 || readFile(t, path) != source {
		t.Errorf("the folder has changed: %v", entries)
	}
}

func TestMutateCanFailOnASurvivor(t *testing.T) {
	flags := []string{"--workload=next:1,next:1", "--progress=lock-free", "--fail-on-survivor", "--json"}
	if m := decode[mutantsJSON](t, expect(t, 1, mutateArgs(mutatedCounter, append(flags, "--line=20")...)...)).Mutants[0]; !m.Unreached {
		t.Errorf("got %+v", m)
	}
	expect(t, 0, mutateArgs("afek-bounded", "-n=2", "--fail-on-survivor", "--line=42")...)
}

func TestMutateStopsAtAFailingBaseline(t *testing.T) {
	if text := expect(t, 1, mutateArgs("single-collect")...); !strings.HasPrefix(text, "single-collect: VIOLATED linearizable") {
		t.Errorf("got\n%s", text)
	}
	report := decode[mutantsJSON](t, expect(t, 1, mutateArgs("single-collect", "--json")...))
	if report.Baseline.Verdict != "violated" || report.Mutants == nil || len(report.Mutants) > 0 {
		t.Errorf("got %+v", report)
	}
	if text := expect(t, 3, mutateArgs("afek-bounded", "--timeout=1ns")...); !strings.Contains(text, "INCOMPLETE") {
		t.Errorf("got\n%s", text)
	}
}

func TestMutateIsIncompleteIfAMutantIs(t *testing.T) {
	runner := check.Runner{Run: func(_ context.Context, o check.Options) (*results.Report, error) {
		if o.KeepFirst {
			return &results.Report{Verdict: results.Incomplete}, nil
		}
		return &results.Report{Verdict: results.Holds}, nil
	}}
	var stdout strings.Builder
	cmd := mutateCommand()
	cmd.SetContext(t.Context())
	cmd.SetOut(&stdout)
	if err := new(mutateFlags).run(cmd, mutatedCounter, runner); !errors.Is(err, exitIncomplete) || !strings.Contains(stdout.String(), "0 caught, 0 survived") {
		t.Errorf("got %v\n%s", err, &stdout)
	}
}

func TestMutateRefusals(t *testing.T) {
	for flag, pattern := range map[string]string{
		"--sweep=1s":         "mutate takes no --sweep",
		"--line=9-3":         "write it as 88, 80-91 or snapshot.go:88",
		"--line=1":           "^--line 1: there is nothing to mutate there",
		"--line=ounter.go:9": "no such file, only counter.go$",
		"--spec=snapshop":    "did you mean snapshot",
	} {
		expectRefusal(t, pattern, mutateArgs(mutatedCounter, flag)...)
	}
	path := filepath.Join(t.TempDir(), "empty.go")
	writeFile(t, path, "package empty\ntype T struct{}\nfunc (*T) Do() {}\n")
	expectRefusal(t, "there is nothing to mutate", mutateArgs(path)...)
}
