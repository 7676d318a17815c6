package suite

import (
	"cmp"
	"context"
	"time"

	"github.com/snapcheck/snapcheck/internal/budget"
	"github.com/snapcheck/snapcheck/internal/check"
	"github.com/snapcheck/snapcheck/internal/results"
)

// Defaults are for the entries that do not set their own. Zero leaves the choice to the runner.
type Defaults struct {
	Memory  budget.Memory
	Timeout time.Duration
	Workers int
}

// Run runs every check, whatever becomes of the others. It calls done with each
// outcome in the order of the file, on the caller's goroutine.
func (s *Suite) Run(ctx context.Context, runner check.Runner, defaults Defaults, done func(Outcome)) Outcomes {
	var all Outcomes
	check.Each(runner, s.Checks, func(c Check) Outcome { return c.run(ctx, runner, defaults) }, func(o Outcome) {
		all = append(all, o)
		done(o)
	})
	return all
}

func (c Check) run(ctx context.Context, runner check.Runner, defaults Defaults) Outcome {
	interrupted := Outcome{Check: c, Status: Incomplete, Message: "not run, as the suite was interrupted"}
	if ctx.Err() != nil {
		return interrupted
	}
	o := c.Options
	o.Memory = cmp.Or(o.Memory, defaults.Memory)
	o.Timeout = cmp.Or(o.Timeout, defaults.Timeout)
	o.Workers = cmp.Or(o.Workers, defaults.Workers)
	report, err := c.search(ctx, runner, o)
	switch {
	case err != nil && ctx.Err() != nil:
		return interrupted
	case err != nil:
		return Outcome{Check: c, Status: Failed, Message: err.Error()}
	case o.Sweep > 0 && ctx.Err() != nil && report.Counterexample == nil:
		return interrupted // a sweep that was cut short may hold for less than was asked
	}
	status, message := c.judge(report)
	return Outcome{Check: c, Status: status, Message: message, Report: report}
}

// search makes a check one job, unless its entry splits it.
func (c Check) search(ctx context.Context, runner check.Runner, o check.Options) (*results.Report, error) {
	split := c.Split
	if !split.IsAsked() {
		return runner.Run(ctx, o)
	}
	split.Runner = runner
	return check.RunSplit(ctx, o, split)
}
