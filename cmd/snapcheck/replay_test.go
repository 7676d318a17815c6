package main

import (
	"os"
	"path/filepath"
	"strings"
	"testing"
)

const (
	lostUpdate = `package counter

import "sync/atomic"

type Counter struct{ n atomic.Int64 }

func (c *Counter) Next() int64 {
	n := c.n.Load() + 1
	c.n.Store(n)
	return n
}
`
	racyStore = "c.n.Store(n)"
)

func TestReplayAgainstEditedSource(t *testing.T) {
	t.Chdir(t.TempDir())
	writeFile(t, "counter.go", lostUpdate)
	if err := os.Mkdir("out", 0o777); err != nil {
		t.Fatal(err)
	}
	expect(t, exitViolated, "check", "counter.go", "--trace", "out/bug.json")
	t.Chdir("out") // the trace finds its source from any folder
	for _, test := range []struct {
		store, want string
		code        exitCode
	}{
		{racyStore, "RECURS", exitViolated},
		{"// A comment moves the lines.\n" + racyStore, "RECURS", exitViolated},
		{"n = c.n.Add(1)", "GONE", exitHolds},
		{"for !c.n.CompareAndSwap(n-1, n) {\nn = c.n.Load() + 1\n}", "counter.go:10: p", exitHolds},
	} {
		writeFile(t, "../counter.go", strings.Replace(lostUpdate, racyStore, test.store, 1))
		if out := expect(t, test.code, "replay", "bug.json"); !strings.Contains(out, test.want) {
			t.Errorf("with %q, the replay lacks %q:\n%s", test.store, test.want, out)
		}
	}
	writeFile(t, "other.go", lostUpdate)
	if out := expect(t, exitViolated, "replay", "bug.json", "other.go", "--json"); decode[struct{ Outcome string }](t, out).Outcome != "recurs" {
		t.Errorf("on another target: %s", out)
	}
}

// Every released version of the format has samples here, and they must go on replaying.
func TestStoredTracesReplay(t *testing.T) {
	paths, _ := filepath.Glob("testdata/formats/trace-*.json")
	if len(paths) < 3 {
		t.Fatalf("only %v", paths)
	}
	for _, path := range paths {
		if e := snapcheck(t.Context(), "replay", path); !strings.Contains(e.stdout, "RECURS") || (e.code == exitHolds) != strings.Contains(path, "witness") {
			t.Errorf("%s: %+v", path, e)
		}
	}
}

func TestBadTraceFiles(t *testing.T) {
	good, path := readFile(t, "testdata/formats/trace-1.json"), filepath.Join(t.TempDir(), "t.json")
	for want, text := range map[string]string{
		"is empty":                   "",
		"cut short":                  good[:len(good)/2],
		"is not a snapcheck trace":   `{"schema": 1, "verdict": "holds"}`,
		"t.json: the file is not a":  "package main",
		"version 2, from a newer":    strings.Replace(good, `"version": 1`, `"version": 2`, 1),
		"damaged: json":              strings.Replace(good, `"process": 0`, `"process": "0"`, 1),
		"lacks its property":         `{"format": "snapcheck-trace", "version": 1}`,
		`a turn of kind "sleep"`:     strings.Replace(good, `"kind": "access"`, `"kind": "sleep"`, 1),
		"for process 9, of 3":        strings.Replace(good, `"process": 0`, `"process": 9`, 1),
		`"gone" is not a built-in, `: strings.Replace(good, "single-collect", "gone", 1),
	} {
		writeFile(t, path, text)
		expectRefusal(t, want, "replay", path)
	}
	expectRefusal(t, "no such file", "replay", path+".missing")
	writeFile(t, path, "\ufeff"+strings.ReplaceAll(good, "\n", "\r\n"))
	expect(t, exitViolated, "replay", path)
}

func TestOutputPathsAreCheckedFirst(t *testing.T) {
	dir := t.TempDir()
	expectRefusal(t, "there is no folder", "check", "single-collect", "--trace", filepath.Join(dir, "no", "t.json"))
	expectRefusal(t, "it is a folder", "check", "single-collect", "--html", dir)
	expectRefusal(t, "named like source code", "check", "single-collect", "--trace", filepath.Join(dir, "mine.go"))
	expectRefusal(t, `no operation "Scna"; did you mean Scan`, "check", "single-collect", "--witness", "Scna")
	path := filepath.Join(dir, "t.json")
	writeFile(t, path, "an earlier trace")
	if expect(t, exitHolds, "check", "afek-bounded", "--trace", path); readFile(t, path) != "an earlier trace" {
		t.Error("a pass changed the trace file")
	}
}
