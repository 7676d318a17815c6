// Package check turns options into a report. It is the one door to the checker
// for the command and the tests, and knows nothing of terminals.
package check

import (
	"cmp"
	"context"
	"errors"
	"time"

	"github.com/snapcheck/snapcheck/internal/budget"
	"github.com/snapcheck/snapcheck/internal/load"
	"github.com/snapcheck/snapcheck/internal/machine"
	"github.com/snapcheck/snapcheck/internal/results"
)

// errTimeout is the cause of a context that Options.Timeout has ended.
var errTimeout = errors.New("the time budget ran out")

// Run checks a target. An error means that the options or the code could not be
// understood. Running out of a budget is no error, but an incomplete report.
func Run(ctx context.Context, o Options) (*results.Report, error) {
	started := time.Now()
	p, err := newPlan(ctx, o)
	if err != nil {
		return nil, err
	}
	ctx, cancel := p.limit(ctx)
	defer cancel()
	run := p.run
	if o.Sweep > 0 {
		run = p.sweep
	}
	report, err := run(ctx)
	if err != nil {
		return nil, err
	}
	report.Seconds = time.Since(started).Round(time.Millisecond).Seconds()
	return report, nil
}

// plan is a check whose options have been understood.
type plan struct {
	options    Options // with the directives filled in
	given      Options // without them
	settings   *settings
	source     *load.Program
	program    *machine.Program
	spec       specification
	workload   machine.Workload
	bounds     []int // by operation
	properties []string
	maxStates  int64 // of one search; zero is no limit
	phase      Phase // of its searches, if not Searching
}

func newPlan(ctx context.Context, o Options) (*plan, error) {
	if err := o.validate(); err != nil {
		return nil, err
	}
	// Loading is not cut short, so that even an interrupted run can say what it was about.
	source, err := Load(context.WithoutCancel(ctx), o)
	if err != nil {
		return nil, err
	}
	o.Memory, o.Meter = cmp.Or(o.Memory, budget.Default()), cmp.Or(o.Meter, new(Meter))
	return (&plan{source: source, program: machine.NewProgram(source)}).replan(o)
}

// replan makes a plan for the same source, with other options.
func (p *plan) replan(o Options) (*plan, error) {
	s, err := applyDirectives(o, p.source.Directives)
	if err != nil {
		return nil, err
	}
	q := &plan{options: s.Options, given: o, settings: s, source: p.source, program: p.program}
	for _, step := range []func(*settings) error{q.readSize, q.bindSpec, q.readWorkload, q.readValues, q.readBounds, q.readProperties, q.readWitness} {
		if err := step(s); err != nil {
			return nil, err
		}
	}
	return q, nil
}

// limit applies the budgets.
func (p *plan) limit(ctx context.Context) (context.Context, context.CancelFunc) {
	ctx, stopWatching := p.options.Memory.Watch(ctx)
	if p.options.Timeout == 0 {
		return ctx, stopWatching
	}
	ctx, stopTimer := context.WithTimeoutCause(ctx, p.options.Timeout, errTimeout)
	return ctx, func() { stopTimer(); stopWatching() }
}

func (p *plan) processes() int { return len(p.workload.Scripts) }
