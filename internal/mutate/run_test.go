package mutate

import (
	"context"
	"errors"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/snapcheck/snapcheck/internal/check"
	"github.com/snapcheck/snapcheck/internal/results"
)

type mutantCheck func(text string, o check.Options) (*results.Report, error)

// prepare passes the unchanged code in 3 seconds, and leaves its mutants to run.
func prepare(t *testing.T, o check.Options, parallel int, run mutantCheck) *Experiment {
	t.Helper()
	runner := check.Runner{Parallel: parallel, Run: func(_ context.Context, o check.Options) (*results.Report, error) {
		if !o.KeepFirst {
			return &results.Report{Verdict: results.Holds, Seconds: 3}, nil
		}
		return run(string(o.Bundle.Packages[len(o.Bundle.Packages)-1].Files[0].Text), o)
	}}
	e, err := Prepare(t.Context(), runner, o, nil)
	if err != nil {
		t.Fatal(err)
	}
	return e
}

func caughtBy(property string) *results.Report {
	return &results.Report{Verdict: results.Violated, Counterexample: &results.Trace{Property: property}}
}

func TestParallelChecksKeepTheirOrder(t *testing.T) {
	statements := []string{"x++", "x--", "result++"}
	// Each check waits for the next, so all must be under way at once, and they end in reverse.
	ended := []chan struct{}{make(chan struct{}), make(chan struct{}), make(chan struct{}), make(chan struct{})}
	close(ended[3])
	e := prepare(t, withBody(strings.Join(statements, "\n")), 3, func(text string, _ check.Options) (*results.Report, error) {
		i := slices.IndexFunc(statements, func(s string) bool { return !strings.Contains(text, s) })
		<-ended[i+1]
		defer close(ended[i])
		return caughtBy(statements[i]), nil
	})
	var shown []string
	report := e.Run(t.Context(), func(o Outcome) { shown = append(shown, o.Property) })
	if !slices.Equal(shown, statements) || report.Mutants[0].Property != "x++" || report.Summary != (Summary{Caught: 3}) {
		t.Errorf("shown %q, with %+v", shown, report)
	}
}

func TestOnlyAViolationIsACatch(t *testing.T) {
	e := prepare(t, withBody("x++\nx--\nresult++\nresult--\n_ = [...]int{x}[0]"), 1, func(text string, _ check.Options) (*results.Report, error) {
		switch {
		case !strings.Contains(text, "x++"):
			return caughtBy(results.RaceFree), nil
		case !strings.Contains(text, "x--"):
			return &results.Report{Verdict: results.Incomplete, Reason: "too large"}, nil
		case !strings.Contains(text, "result++"):
			return nil, errors.New("a \x1b[2J loop")
		}
		return &results.Report{Verdict: results.Holds}, nil
	})
	var text string
	report := e.Run(t.Context(), func(o Outcome) { text += o.Row(results.Style{}) })
	if report.Summary != (Summary{1, 1, 1, 1, 1}) || len(report.Mutants) != 3 || len(report.Rejected) != 2 {
		t.Errorf("got %+v", report)
	}
	text += report.Text(results.Style{})
	for _, want := range []string{
		"\nobject.go:20: drop the assignment\n  - x++\n  caught by race-free\n", "neither caught nor survived: too large", `refused: a \x1b[2J loop`,
		"does not compile: object.go:24:17: ", "1 caught, 1 survived, 1 incomplete, 1 refused, 1 did not compile",
	} {
		if !strings.Contains(text, want) {
			t.Errorf("%q is missing from\n%s", want, text)
		}
	}
}

func TestAMutantHasATimeLimit(t *testing.T) {
	for given, want := range map[time.Duration]time.Duration{0: 30 * time.Second, time.Second: time.Second} {
		o := withBody("x++")
		o.Timeout = given
		var got time.Duration
		prepare(t, o, 1, func(_ string, o check.Options) (*results.Report, error) {
			got = o.Timeout
			return caughtBy(results.NoPanic), nil
		}).Run(t.Context(), func(Outcome) {})
		if got != want {
			t.Errorf("with --timeout %v the limit is %v, want %v", given, got, want)
		}
	}
}

func TestAnInterruptLeavesTheRestIncomplete(t *testing.T) {
	ctx, interrupt := context.WithCancel(t.Context())
	defer interrupt()
	report := prepare(t, withBody("x++\nx--\nresult++"), 1, func(string, check.Options) (*results.Report, error) {
		interrupt()
		return caughtBy(results.NoPanic), nil
	}).Run(ctx, func(Outcome) {})
	text := report.Text(results.Style{})
	if !report.Interrupted || report.Summary != (Summary{Caught: 1, Incomplete: 2}) || !strings.Contains(text, "2 mutants, as the run was interrupted") {
		t.Errorf("got %+v\n%s", report, text)
	}
}

func TestARowIsColouredAndShort(t *testing.T) {
	diff := "--- a\n+++ a\n@@ -1,21 +1,21 @@\n \tcontext\n" + strings.Repeat("-\t\told\n", 19) + "+\t\tnew\n+\n \tcontext\n"
	o := Outcome{Mutant: Mutant{Diff: diff}, Status: Caught}
	if row := o.Row(results.Style{}); strings.Count(row, "  - old\n") != 11 || !strings.Contains(row, "9 more lines") || strings.Contains(row, "context") {
		t.Errorf("got\n%s", row)
	}
	if row := o.Row(results.Style{Colour: true, Verbose: true}); !strings.Contains(row, "  \x1b[32m+ new\x1b[0m\n") {
		t.Errorf("got %q", row)
	}
}
