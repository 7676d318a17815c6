package check

import (
	"os"
	"path/filepath"
	"strings"
	"testing"
	"time"

	"github.com/snapcheck/snapcheck/internal/results"
)

// optionsFor reads flags as the command does. No value may hold a space.
func optionsFor(tb testing.TB, target, flags string) Options {
	tb.Helper()
	o := Options{Memory: 4 << 30, Timeout: 5 * time.Minute}
	if err := o.Parse(strings.Fields(strings.ReplaceAll(flags, "'", ""))); err != nil {
		tb.Fatal(err)
	}
	o.Target = target
	return o
}

func mustRun(tb testing.TB, target, flags string) *results.Report {
	tb.Helper()
	report, err := Run(tb.Context(), optionsFor(tb, target, flags))
	if err != nil {
		tb.Fatalf("%s %s: %v", target, flags, err)
	}
	return report
}

func writeSource(tb testing.TB, source string) string {
	tb.Helper()
	path := filepath.Join(tb.TempDir(), "object.go")
	if err := os.WriteFile(path, []byte(source), 0o600); err != nil {
		tb.Fatal(err)
	}
	return path
}

// violatedProperty is "-" if there is none.
func violatedProperty(r *results.Report) string {
	if r.Counterexample == nil {
		return "-"
	}
	return r.Counterexample.Property
}

func TestSlipsThatWouldWeakenACheckAreErrors(t *testing.T) {
	const object = "package object\n\ntype O struct{}\n\nfunc New() *O { return &O{} }\n\nfunc (*O) Get() {}\n\n"
	for want, source := range map[string]string{
		"object.go:9:1: a directive starts with //snapcheck:bound": "// snapcheck:bound 1\nfunc (*O) Inc() {}\n",
		"unknown directive //snapcheck:bund; did you mean bound?":  "//snapcheck:bund 1\nfunc (*O) Inc() {}\n",
		"the model has a method Incr that the object lacks": "func (*O) Inc() {}\n\n//snapcheck:spec model:model\ntype model struct{}\n\n" +
			"func (*model) Get() {}\nfunc (*model) Incr() {}\n",
	} {
		if _, err := Run(t.Context(), optionsFor(t, writeSource(t, object+source), "")); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want %s", err, want)
		}
	}
}
