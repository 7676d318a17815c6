package check

import (
	"os"
	"path/filepath"
	"strings"
	"testing"
	"time"

	"github.com/spf13/pflag"

	"github.com/snapcheck/snapcheck/internal/results"
)

// optionsFor reads flags as the command does. No value may hold a space.
func optionsFor(tb testing.TB, target, flags string) Options {
	tb.Helper()
	o := Options{Memory: 4 << 30, Timeout: 5 * time.Minute}
	set := pflag.NewFlagSet("check", pflag.ContinueOnError)
	o.AddFlags(set)
	if err := set.Parse(strings.Fields(strings.ReplaceAll(flags, "'", ""))); err != nil {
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
