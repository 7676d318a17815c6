// Package snaptest runs snapcheck under go test.
//
//	func TestEveryInterleaving(t *testing.T) {
//		snaptest.Check(t, "--workload", "scan:1,any:2,update:2")
//	}
package snaptest

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"runtime/debug"
	"strings"
	"sync"
	"testing"

	"github.com/snapcheck/snapcheck/internal/budget"
	"github.com/snapcheck/snapcheck/internal/check"
	"github.com/snapcheck/snapcheck/internal/results"
)

// Check explores every interleaving of a workload on the package in the test's
// folder, without its _test.go files. Each flag is one word of a snapcheck check
// command line. Those that write files or split the search are refused.
//
// A violation fails the test with its counterexample, as t.Error does. So do a
// search that could not finish, and flags or code that are not understood. A pass
// logs what it covered.
//
// The search stops shortly before the deadline of go test -timeout. The checks
// of parallel tests take turns, and --memory is on top of what the process holds
// when a turn begins.
func Check(t testing.TB, flags ...string) {
	t.Helper()
	ctx, cancel := beforeDeadline(t)
	defer cancel()
	report, err := run(ctx, flags)
	if err != nil {
		t.Errorf("snapcheck: %v", err)
		return
	}
	var text strings.Builder
	_ = results.WriteText(&text, report, results.Style{}) // a Builder takes every write
	switch {
	case report.Verdict == results.Holds:
		t.Log(text.String())
	case report.Verdict == results.Violated:
		t.Errorf("%s\nTo step through it on a page, run in the package's folder:\n  %s", &text, pageCommand(flags))
	case ctx.Err() != nil:
		t.Errorf("%s\n%v", &text, context.Cause(ctx))
	default:
		t.Error(text.String())
	}
}

// turn keeps checks apart, as each uses every core and measures the whole process's memory.
var turn sync.Mutex

func run(ctx context.Context, flags []string) (*results.Report, error) {
	var o check.Options
	if err := o.Parse(flags); err != nil {
		return nil, err
	}
	turn.Lock()
	defer turn.Unlock()
	if err := context.Cause(ctx); errors.Is(err, errDeadline) {
		// Even loading takes time, and many checks may be waiting.
		return nil, fmt.Errorf("INCOMPLETE, which is not a pass: the search did not begin\n%w", err)
	}
	program, err := loadPackage(ctx, &o)
	if err != nil {
		return nil, err
	}
	trackSource(program.Bundle)
	o.Bundle = program.Bundle

	debug.FreeOSMemory() // so that garbage is not taken for memory that the test holds
	o.Memory = cmp.Or(o.Memory, budget.Default())
	o.Memory = max(o.Memory, o.Memory+budget.Memory(budget.Used())) // the sum can overflow
	report, err := check.Run(ctx, o)
	if err != nil {
		return nil, err
	}
	report.Scope.Target = program.Main.Pkg.Name()
	return report, nil
}

func pageCommand(flags []string) string {
	words := []string{"snapcheck check ."}
	for _, flag := range flags {
		words = append(words, results.ShellWord(flag))
	}
	return strings.Join(append(words, "--html bug.html"), " ")
}
