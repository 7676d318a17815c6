package main

import (
	"compress/gzip"
	"context"
	"io"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/snapcheck/snapcheck/internal/results"
)

func interrupted(t *testing.T, args ...string) string {
	t.Helper()
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	e := snapcheck(ctx, append([]string{"check"}, args...)...)
	if e.code != exitIncomplete {
		t.Fatalf("%v: got %v\n%s%s", args, e.code, e.stdout, e.stderr)
	}
	return e.stdout
}

func TestIncompleteSuggestsASmallerWorkload(t *testing.T) {
	for args, want := range map[string]string{
		"afek-bounded -n 3 --ops 3":                                           "-n 3 --ops 2",
		"afek-bounded -n 8 --ops 20":                                          "-n 4 --ops 10",
		"afek-bounded -n 2 --ops forever":                                     "-n 2 --ops 2",
		"afek-bounded --workload scan:1,any:6":                                "--workload scan:1,any:3",
		"afek-bounded --workload update:1,update:1,scan:1":                    "--workload update:1,scan:1",
		"afek-multiwriter -n 2 -m 8":                                          "-n 2 --ops 1 -m 4",
		"afek-bounded -n 2":                                                   "",
		"afek-bounded --callers Scan=n-1 --workload update:1,update:1,scan:1": "--workload update:1,scan:1",
		"afek-bounded --callers Scan=2 --workload update:1,update:1,scan:1":   "",
	} {
		_, rest, _ := strings.Cut(interrupted(t, strings.Fields(args)...), "Try a smaller workload: ")
		if got, _, _ := strings.Cut(rest, "\n"); got != want {
			t.Errorf("%s: got %q, want %q", args, got, want)
		}
	}
}

func TestReportListsThePasses(t *testing.T) {
	cut := decode[results.Report](t, interrupted(t, "afek-bounded", "--ops", "forever", "--json", "--stats"))
	want := []results.Pass{{Values: "0 then 1 by p0 and p1"}, {Values: "0 then 1 by p0 and p2"}, {Values: "0 then 1 by p1 and p2"}}
	if !slices.Equal(cut.Passes, want) || cut.Stats == nil {
		t.Errorf("got %+v and the statistics %v", cut.Passes, cut.Stats)
	}
	done := decode[results.Report](t, expect(t, 0, "check", "afek-bounded", "-n", "2", "--json"))
	if p := done.Passes; len(p) != 1 || !p[0].Finished || p[0].States != done.States || p[0].Depth == 0 || done.Smaller != nil || done.Stats != nil {
		t.Errorf("got %+v", done)
	}
}

func TestStatsNameWhatGrows(t *testing.T) {
	args := []string{"check", "afek-unbounded", "-n", "2", "--ops", "2", "--stats"}
	stats := decode[results.Report](t, expect(t, 0, append(args, "--json")...)).Stats
	text := expect(t, 0, args...)
	for _, list := range [][]results.Variety{stats.Registers, stats.Locals} {
		mostFirst := func(a, b results.Variety) int { return b.Values - a.Values }
		if len(list) == 0 || list[0].Values < 3 || !slices.IsSortedFunc(list, mostFirst) || !strings.Contains(text, "\n  "+list[0].Name+" ") {
			t.Errorf("got %+v and\n%s", list, text)
		}
	}
}

func TestCPUProfile(t *testing.T) {
	path := filepath.Join(t.TempDir(), "cpu.prof")
	interrupted(t, "single-collect", "--cpuprofile", path)
	zipped, err := gzip.NewReader(strings.NewReader(readFile(t, path)))
	if err != nil {
		t.Fatal(err)
	}
	if profile, err := io.ReadAll(zipped); err != nil || !strings.Contains(string(profile), "nanoseconds") {
		t.Errorf("the profile is unfinished: %v", err)
	}
	expectRefusal(t, "cpu.prof", "check", "single-collect", "--cpuprofile", filepath.Join(path, "cpu.prof"))
}
