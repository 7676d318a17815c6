package check

import (
	"context"
	"fmt"
	"time"

	"github.com/snapcheck/snapcheck/internal/machine"
	"github.com/snapcheck/snapcheck/internal/results"
)

// shrinkTime limits the work on a counterexample once there is one.
const shrinkTime = 10 * time.Second

// schedule is an execution that violates a property, in terms that outlive a search.
type schedule struct {
	property    string
	workload    machine.Workload
	sharing     machine.Sharing
	path, cycle []machine.Turn
	// witness is a method whose worst case this shows. The property is then
	// step-bound, with a bound of one step less.
	witness string
}

// failure is a schedule, with the plan that it violates.
type failure struct {
	*plan
	schedule *schedule
}

// counterexample makes a failure as small as time allows, and replays it, which
// proves it real.
func (f failure) counterexample(ctx context.Context) (*results.Trace, error) {
	if !f.options.KeepFirst {
		ctx, cancel := context.WithTimeout(ctx, shrinkTime)
		defer cancel()
		f = f.shrink(ctx)
	}
	f.options.Meter.enter(Replaying)
	r, err := f.replay(f.schedule)
	if err == nil && !r.violated {
		err = fmt.Errorf("it does not violate %s", f.schedule.property)
	}
	if err != nil {
		return nil, fmt.Errorf("internal error: a counterexample failed its replay: %w", err)
	}
	if calmer := f.withFewerSwitches(); calmer != nil {
		if again, err := f.replay(calmer); err == nil && again.violated {
			r, f.schedule = again, calmer
		}
	}
	r.trace.Saved = f.save()
	f.addSources(r.trace)
	return r.trace, nil
}

// addSources gives a trace the text of the files that it mentions.
func (p *plan) addSources(t *results.Trace) {
	mentioned := map[string]bool{}
	for _, step := range t.Steps {
		for _, frame := range step.Stack {
			mentioned[frame.File] = true
		}
	}
	if t.Panic != nil {
		mentioned[t.Panic.File] = true
	}
	t.Sources = map[string]string{}
	for _, file := range p.source.Files {
		if mentioned[file.Name] {
			t.Sources[file.Name] = string(file.Text)
		}
	}
}
