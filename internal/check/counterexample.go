package check

import (
	"context"
	"fmt"

	"github.com/snapcheck/snapcheck/internal/machine"
	"github.com/snapcheck/snapcheck/internal/results"
)

// schedule is an execution that violates a property, in terms that outlive a search.
type schedule struct {
	property    string
	workload    machine.Workload
	sharing     machine.Sharing
	path, cycle []machine.Turn
}

// counterexample replays what a search found, and so proves it real.
func (p *plan) counterexample(ctx context.Context, found *schedule) (*results.Trace, error) {
	// Which violation several workers meet first is a matter of timing. One worker always meets the same.
	again := p.judging(found.property).newSearch(found.workload, machine.NewAssumptions(machine.Sharing{}))
	again.workers, again.phase = 1, Finding
	if o, err := again.run(ctx); err == nil && o.schedule != nil && o.schedule.property == found.property {
		found = o.schedule
	}
	p.options.Meter.enter(Replaying)
	r, err := p.replay(found)
	if err == nil && !r.violated {
		err = fmt.Errorf("it does not violate %s", found.property)
	}
	if err != nil {
		return nil, fmt.Errorf("internal error: a counterexample failed its replay: %w", err)
	}
	return r.trace, nil
}
