package check

import (
	"context"
	"fmt"
	"strings"

	"github.com/snapcheck/snapcheck/internal/machine"
	"github.com/snapcheck/snapcheck/internal/results"
)

// runPass is run, with a record of what it covered.
func (s *search) runPass(ctx context.Context) (outcome, error) {
	name := passName(s.workload)
	s.options.Meter.beginPass(name)
	s.options.Meter.enter(WarmingUp)
	o, err := s.run(ctx)
	o.passes = []results.Pass{{
		Values: name, Finished: err == nil && o.schedule == nil && o.cut == nil,
		States: o.States, Depth: s.options.Meter.Read().Depth,
	}}
	if s.options.Stats && err == nil {
		o.stats = s.census(o.cut != nil)
	}
	return o, err
}

// notBegun records the passes that a check never reached.
func notBegun(w machine.Workload, values []machine.Values) []results.Pass {
	var passes []results.Pass
	for _, w.Values = range values {
		passes = append(passes, results.Pass{Values: passName(w)})
	}
	return passes
}

func passName(w machine.Workload) string {
	switch {
	case w.Attribute:
		return "fresh values, followed as they are copied"
	case len(writers(w)) == 0:
		return ""
	case w.Values.Range > 0:
		return fmt.Sprintf("values 0..%d", w.Values.Range-1)
	case w.Values.Switchers == 0:
		return "fresh values"
	}
	var switchers []string
	for i := range w.Scripts {
		if w.Values.Switchers&(1<<i) != 0 {
			switchers = append(switchers, fmt.Sprintf("p%d", i))
		}
	}
	return "0 then 1 by " + strings.Join(switchers, " and ")
}
