package check

import (
	"context"
	"errors"

	"github.com/snapcheck/snapcheck/internal/machine"
	"github.com/snapcheck/snapcheck/internal/results"
	"github.com/snapcheck/snapcheck/internal/spec"
)

// errLostHelp is why fresh cannot be decided for code that inspects values.
var errLostHelp = errors.New("fresh follows values as they are copied, so it needs fresh values, and code that neither compares them nor computes with them")

// judging returns the plan that decides a property. For fresh, that follows
// which update each word of a result has passed through.
func (p *plan) judging(property string) *plan {
	if property != results.Fresh {
		return p
	}
	q := *p
	q.properties, q.spec.property = []string{results.Fresh}, results.Fresh
	q.spec.automaton = func(w machine.Workload, _ *machine.Assumptions) (spec.Automaton, error) {
		return spec.Linearizable(spec.Fresh(p.spec.snapshot(w), len(w.Scripts)), len(w.Scripts)), nil
	}
	return &q
}

// coverFresh is the search for fresh, once the other properties are known to hold.
func (p *plan) coverFresh(ctx context.Context, w machine.Workload, inspected bool) (outcome, error) {
	if w.Values.Fixed {
		return outcome{cut: errLostHelp}, nil
	}
	w.Values, w.Attribute = machine.Values{}, true
	o, err := p.judging(results.Fresh).newSearch(w, machine.NewAssumptions(machine.Sharing{})).runPass(ctx)
	if inspected && o.schedule == nil && o.cut == nil {
		o.cut = errLostHelp
	}
	return o, err
}
