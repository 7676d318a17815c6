package check

import (
	"context"
	"fmt"
	"slices"

	"github.com/snapcheck/snapcheck/internal/explorer"
	"github.com/snapcheck/snapcheck/internal/results"
)

func (p *plan) readWitness(s *settings) error {
	if s.Witness == "" {
		return nil
	}
	op, err := p.findOperation(s.Witness)
	if err == nil && !slices.Contains(called(p.workload), op) {
		err = fmt.Errorf("the workload never calls %s", p.workload.Operations[op].Method)
	}
	if err != nil {
		return s.errorf("witness", s.Witness, "%v", err)
	}
	return nil
}

// addWitness shows an execution in which an operation takes its worst case, or says why not.
func (p *plan) addWitness(ctx context.Context, r *results.Report, worst []int) (err error) {
	op, _ := p.findOperation(p.options.Witness)
	method, why := p.workload.Operations[op].Method, "the search did not finish"
	switch {
	case r.Verdict != results.Holds:
	case worst[op] == explorer.Unbounded:
		why = "it can spin, so it has no worst case; --check wait-free shows the cycle"
	case worst[op] == 0:
		why = "it takes no steps"
	default:
		if f, fails := p.forWitness(op, worst[op]).fails(ctx); fails {
			f.schedule.witness = method
			r.Witness, err = f.counterexample(ctx)
			return err
		}
	}
	r.Notes = append(r.Notes, fmt.Sprintf("There is no witness for %s: %s.", method, why))
	return nil
}

func (p *plan) forWitness(op, worst int) *plan {
	q := *p
	q.properties, q.bounds = []string{results.StepBound}, slices.Repeat([]int{explorer.Unbounded}, len(p.bounds))
	q.bounds[op] = worst - 1
	return &q
}
