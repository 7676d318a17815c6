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
	return timed(ctx, o, func(p *plan, ctx context.Context) (*results.Report, error) {
		report, err := p.runWithinMemory(ctx)
		if err != nil || report.Shard == nil || o.Part != "" {
			return report, err
		}
		if !report.Shard.OutOfMemory {
			report.Shard = nil
			return report, nil
		}
		return p.runHalves(ctx, report)
	})
}

// timed plans a check, and runs it within its time budget.
func timed(ctx context.Context, o Options, run func(*plan, context.Context) (*results.Report, error)) (*results.Report, error) {
	started := time.Now()
	p, err := newPlan(ctx, o)
	if err != nil {
		return nil, err
	}
	if o.Timeout > 0 {
		var cancel context.CancelFunc
		ctx, cancel = context.WithTimeoutCause(ctx, o.Timeout, errTimeout)
		defer cancel()
	}
	report, err := run(p, ctx)
	if err != nil {
		return nil, err
	}
	report.Seconds = time.Since(started).Round(time.Millisecond).Seconds()
	return report, nil
}

func (p *plan) runWithinMemory(ctx context.Context) (*results.Report, error) {
	ctx, stopWatching := p.options.Memory.Watch(ctx)
	defer stopWatching()
	if p.options.Sweep > 0 {
		return p.sweep(ctx)
	}
	return p.run(ctx)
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
	if err := o.Validate(); err != nil {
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
	for _, step := range []func(*settings) error{q.readSize, q.bindSpec, q.readWorkload, q.readValues, q.readPart, q.readBounds, q.readProperties, q.readWitness} {
		if err := step(s); err != nil {
			return nil, err
		}
	}
	return q, nil
}

func (p *plan) processes() int { return len(p.workload.Scripts) }
