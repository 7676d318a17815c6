package main

import (
	"encoding/json"
	"fmt"
	"os"
	"path/filepath"
	"reflect"
	"slices"
	"strings"
	"testing"

	"github.com/snapcheck/snapcheck/internal/results"
)

// shardReports runs each of n shards, and returns the files with their reports.
func shardReports(t *testing.T, n int, args string) []string {
	t.Helper()
	var paths []string
	dir := t.TempDir()
	for i := 1; i <= n; i++ {
		e := snapcheck(t.Context(), strings.Fields(fmt.Sprintf("check %s --json --shard %d/%d", args, i, n))...)
		if e.code == exitBadInput {
			t.Fatal(e.stderr)
		}
		paths = append(paths, filepath.Join(dir, fmt.Sprint(i, ".json")))
		writeFile(t, paths[i-1], e.stdout)
	}
	return paths
}

func sameOutcome(t *testing.T, got, want ending) {
	t.Helper()
	g, w := decode[results.Report](t, got.stdout), decode[results.Report](t, want.stdout)
	if got.code != want.code || g.Verdict != w.Verdict || g.Shard != nil ||
		w.Verdict == results.Holds && !reflect.DeepEqual([]any{g.Steps, g.Properties, g.Coverage, g.Scope}, []any{w.Steps, w.Properties, w.Coverage, w.Scope}) ||
		w.Verdict == results.Violated && g.Counterexample.Property != w.Counterexample.Property {
		t.Errorf("got\n%s\nwant\n%s", got.stdout, want.stdout)
	}
}

func TestMergedShardsAgreeWithOneRun(t *testing.T) {
	for args, n := range map[string]int{
		"afek-bounded -n 2 --ops 2":                3,
		"imbs-raynal":                              4,
		"time-lapse-small-registers -n 2":          4, // some shards see a register as private
		"single-collect":                           5,
		"afek-bounded --workload scan:1,update:2":  2, // nothing to split
		"double-collect -n 2 --progress wait-free": 2, // incomplete
	} {
		paths := shardReports(t, n, args)
		slices.Reverse(paths)
		sameOutcome(t, snapcheck(t.Context(), append([]string{"merge", "--json"}, paths...)...), snapcheck(t.Context(), strings.Fields("check --json "+args)...))
	}
}

func TestAMergedCounterexampleReplays(t *testing.T) {
	trace := filepath.Join(t.TempDir(), "t.json")
	if out := expect(t, exitViolated, append([]string{"merge", "--trace", trace}, shardReports(t, 2, "single-collect")...)...); !strings.Contains(out, "Interleaving") {
		t.Errorf("no trace in\n%s", out)
	}
	expect(t, exitViolated, "replay", trace)
}

func TestMergeRefusesABadSet(t *testing.T) {
	good := shardReports(t, 2, "afek-bounded -n 2")
	changed := func(from, to string) string {
		path := filepath.Join(t.TempDir(), "changed.json")
		writeFile(t, path, strings.Replace(readFile(t, good[1]), from, to, 1))
		return path
	}
	for want, second := range map[string]string{
		"shard 1/2 is duplicated":    good[0],
		"foreign: its source, opt":   shardReports(t, 2, "afek-unbounded -n 2")[1],
		"foreign: its source, optio": shardReports(t, 2, "afek-bounded -n 2 --check no-panic")[1],
		"foreign: it is one of 3":    shardReports(t, 3, "afek-bounded -n 2")[1],
		"not the report of a shard":  changed(`"shard"`, `"other"`),
		"from a newer snapcheck":     changed(`"version": 1`, `"version": 2`),
		"not a whole JSON report":    changed("}", ""),
		"damaged":                    changed(`"verdict": "holds"`, `"verdict": "fine"`),
	} {
		expectRefusal(t, want, "merge", good[0], second)
	}
	for from, to := range map[string]string{`"worst": `: `"worst": 1`, `"taken": true`: `"taken": false`, `"shared": true`: `"shared": false`} {
		expectRefusal(t, "checksum", "merge", good[0], changed(from, to))
	}
	expectRefusal(t, "checksum", "merge", changed(`"index": 2`, `"index": 1`), good[1])
	expectRefusal(t, "shard 2/2 is missing", "merge", good[0])
	for _, shard := range []string{"0/2", "3/2", "1", "a/b", "1/0"} {
		expectRefusal(t, "I/N", "check", "afek-bounded", "--shard", shard)
	}
	expectRefusal(t, "at most 4096", "check", "afek-bounded", "--shard", "1/5000")
}

func TestAReformattedShardMerges(t *testing.T) {
	paths := shardReports(t, 2, "afek-bounded -n 2")
	fields := decode[map[string]json.RawMessage](t, readFile(t, paths[0]))
	fields["added_later"] = json.RawMessage("1")
	text, err := json.MarshalIndent(fields, "", "\t")
	if err != nil {
		t.Fatal(err)
	}
	writeFile(t, paths[0], "\ufeff"+strings.ReplaceAll(string(text), "\n", "\r\n"))
	expect(t, exitHolds, "merge", paths[0], paths[1])
}

func TestAnIncompleteShardIsNoPass(t *testing.T) {
	for i := range 2 {
		paths := shardReports(t, 2, "afek-bounded -n 2")
		writeFile(t, paths[i], expect(t, exitIncomplete, "check", "afek-bounded", "-n", "2", "--json", "--shard", fmt.Sprint(i+1, "/2"), "--timeout", "1ns"))
		if out := expect(t, exitIncomplete, "merge", paths[0], paths[1]); strings.Contains(out, "coverage") {
			t.Errorf("shard %d did not finish, yet:\n%s", i+1, out)
		}
	}
}

// Shards that fix the method take different branches, and only Spin has no worst case.
const uneven = `package object

import "sync/atomic"

type T struct{ x atomic.Int32 }

func (t *T) Idle() {}
func (t *T) Set()  { t.x.Store(1) }
func (t *T) Look() { t.wait(false) }
func (t *T) Spin() { t.wait(true) }

%s
func (t *T) wait(long bool) {
	for long && t.x.Load() == 0 {
	}
}
`

func TestShardsFromOtherPathsMerge(t *testing.T) {
	for _, directive := range []string{"", "//line object.y:40"} {
		var sources, paths []string
		for i := range 2 {
			sources = append(sources, filepath.Join(t.TempDir(), "object.go"))
			writeFile(t, sources[i], fmt.Sprintf(uneven, directive))
			paths = append(paths, shardReports(t, 2, sources[i]+" --workload look+spin:1,set:1 --check no-panic")[i])
		}
		sameOutcome(t, snapcheck(t.Context(), "merge", "--json", paths[1], paths[0]),
			snapcheck(t.Context(), "check", sources[0], "--json", "--workload=look+spin:1,set:1", "--check=no-panic"))
	}
}

func TestASplitCheckSaysWhyItHasNoWitness(t *testing.T) {
	source := filepath.Join(t.TempDir(), "object.go")
	writeFile(t, source, fmt.Sprintf(uneven, ""))
	for _, method := range []string{"spin", "set", "idle"} {
		args := source + " --workload idle+set+spin:1,set:1 --check no-panic --witness " + method
		report := func(args ...string) results.Report { return decode[results.Report](t, expect(t, exitHolds, args...)) }
		want := report(strings.Fields("check --json " + args)...)
		merged := report(append([]string{"merge", "--json"}, shardReports(t, 4, args)...)...)
		merged.Notes = slices.DeleteFunc(merged.Notes, func(note string) bool { return strings.HasPrefix(note, "Merged") })
		for _, got := range []results.Report{report(strings.Fields("check --json --parts 3 " + args)...), merged} {
			if !slices.Equal(got.Notes, want.Notes) || (got.Witness == nil) != (want.Witness == nil) {
				t.Errorf("%s: got %q, want %q", method, got.Notes, want.Notes)
			}
		}
	}
}

func TestStoredShardReportsMerge(t *testing.T) {
	r := decode[results.Report](t, expect(t, exitViolated, "merge", "--json", "testdata/formats/shard-1-a.json", "testdata/formats/shard-1-b.json"))
	if len(r.Counterexample.Steps) != 5 {
		t.Errorf("got %+v", r.Counterexample)
	}
}

// The checksum of a holding shard covers more, and later releases must still agree with it.
func TestStoredHoldingShardReportsMerge(t *testing.T) {
	expect(t, exitHolds, "merge", "testdata/formats/shard-1-holds.json")
}

func TestResume(t *testing.T) {
	dir := filepath.Join(t.TempDir(), "progress")
	for _, args := range []string{"afek-bounded -n 2 --ops 2", "single-collect"} {
		alone := snapcheck(t.Context(), strings.Fields("check --json "+args)...)
		for range 2 {
			sameOutcome(t, snapcheck(t.Context(), append(strings.Fields("check --json "+args), "--resume", dir)...), alone)
		}
	}

	dir = t.TempDir()
	resume := func(want string, flags ...string) {
		t.Helper()
		if out := expect(t, exitHolds, append([]string{"check", "afek-bounded", "--resume", dir}, flags...)...); !strings.Contains(out, want) {
			t.Errorf("the report lacks %q:\n%s", want, out)
		}
	}
	expect(t, exitIncomplete, "check", "afek-bounded", "--resume", dir, "--timeout", "1ns")
	resume("HOLDS")
	resume("Resumed: 8 parts")
	records, _ := filepath.Glob(filepath.Join(dir, "part-*.json"))
	if err := os.Remove(records[0]); err != nil {
		t.Fatal(err)
	}
	writeFile(t, records[1], readFile(t, records[1])[:100])
	writeFile(t, records[2], strings.Replace(readFile(t, records[2]), `"states":`, `"states":1`, 1))
	writeFile(t, records[3], readFile(t, records[4]))
	resume("3 damaged records")
	resume("Resumed: 8 parts")
	resume("Not used: 8 records", "-n", "2")
	resume("Resumed: 8 parts")
}
