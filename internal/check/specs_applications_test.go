package check

import (
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/snapcheck/snapcheck/algos"
	"github.com/snapcheck/snapcheck/internal/results"
)

// brokenTwin copies a built-in into a folder, with one piece of its text replaced.
func brokenTwin(t *testing.T, builtin, old, replacement string) string {
	t.Helper()
	files, _ := algos.Files(builtin)
	folder, found := t.TempDir(), 0
	for name, text := range files {
		found += strings.Count(string(text), old)
		if err := os.WriteFile(filepath.Join(folder, name), []byte(strings.ReplaceAll(string(text), old, replacement)), 0o600); err != nil {
			t.Fatal(err)
		}
	}
	if found != 1 {
		t.Fatalf("%s has %q %d times", builtin, old, found)
	}
	return folder
}

func TestBrokenApplicationsViolateTheirSpecs(t *testing.T) {
	for _, c := range []struct{ name, builtin, old, replacement, flags string }{
		{"digits that do not cycle", "timestamps", "return e == nextDigit(d)", "return d < e", "--workload label:3,any:4"},
		{"no room for concurrent labels", "timestamps", ">= n-h-1", ">= 0", "--workload label:2,label:2,any:3"},
		{"a read that misses a field", "weak-counter", "c.fields.Scan(i)", "c.fields.Scan(i)[:3]", ""},
		{"a barrier with no slope before it", "shared-coin", "case c <= -(k + s.n):", "case c <= -k:", ""},
		{"barriers at n", "consensus", "-2*s.n:\n\t\t\treturn 0\n\t\tcase c >= 2*s.n", "-s.n:\n\t\t\treturn 0\n\t\tcase c >= s.n", ""},
		{"a walk towards a value that nobody proposed", "consensus", " || a0 == 0", "", ""},
	} {
		t.Run(c.name, func(t *testing.T) {
			t.Parallel()
			expectReport(t, mustRun(t, brokenTwin(t, c.builtin, c.old, c.replacement), c.flags), results.Violated, c.builtin)
		})
	}
}

func TestApplicationsNeedTheirShapes(t *testing.T) {
	path := writeSource(t, "package p\n\ntype T struct{}\n\nfunc (*T) Propose(i, v int) {}\n")
	for name, want := range map[string]string{"consensus": "returning an integer", "timestamps": "no method Label"} {
		if _, err := Run(t.Context(), optionsFor(t, path, "--spec "+name)); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%s: got %v, want %q", name, err, want)
		}
	}
}
