package check

import (
	"context"
	"slices"

	"github.com/snapcheck/snapcheck/internal/machine"
	"github.com/snapcheck/snapcheck/internal/results"
)

// maxShortestStates limits the search for a shortest execution, which keeps whole states.
const maxShortestStates = 2_000_000

// shrink looks for a smaller workload that still fails, and a shortest execution
// of it. Each decision rests on a verdict or on a one-thread search, and never on
// which execution several workers met first.
func (f failure) shrink(ctx context.Context) failure {
	f = f.withFewerCalls(ctx).shortened(ctx)
	// With fewer processes it is another object, which must fail in the same way.
	// A bound would be another number, too.
	if f.schedule.property == results.StepBound {
		return f
	}
	for i := f.processes() - 1; i >= 0 && f.processes() > 1 && ctx.Err() == nil; i-- {
		o := f.given
		o.Procs, o.Ops, o.Part, o.Sharing, o.Check = "", "", "", machine.Sharing{}, []string{f.schedule.property}
		o.Workload = f.spell(slices.Delete(slices.Clone(f.workload.Scripts), i, i+1))
		fewer, err := f.replan(o)
		if err != nil {
			continue
		}
		fewer.given.Check = f.given.Check
		if smaller, fails := fewer.fails(ctx); fails {
			if smaller = smaller.withFewerCalls(ctx).shortened(ctx); smaller.schedule.property == f.schedule.property {
				f = smaller
			}
		}
	}
	return f
}

func (p *plan) fails(ctx context.Context) (failure, bool) {
	quiet := *p
	quiet.phase, quiet.options.Stats = Finding, false
	o, _, err := quiet.cover(ctx, p.workload)
	return failure{p, o.schedule}, err == nil && o.schedule != nil
}

// withFewerCalls lowers each count as far as it can. Whatever a process does with
// fewer calls, it can do with more, so the failure is one of the whole workload.
func (f failure) withFewerCalls(ctx context.Context) failure {
	for i := range f.workload.Scripts {
		const mostInPlaceOfForever = 4
		low, high := 1, f.workload.Scripts[i].Count-1
		if isEndless(f.workload.Scripts[i]) {
			high = mostInPlaceOfForever
		}
		// Small counts are cheap to try, and likely.
		for count := low; low <= high && ctx.Err() == nil; count = min(2*low, (low+high)/2) {
			fewer := *f.plan
			fewer.workload.Scripts = withoutShares(f.workload.Scripts)
			fewer.workload.Scripts[i].Count = count
			if smaller, fails := fewer.fails(ctx); fails {
				smaller.schedule.witness = f.schedule.witness
				f, high = smaller, count-1
			} else {
				low = count + 1
			}
		}
	}
	return f
}

// shortened searches again on one thread, which settles what kind of flaw is
// shown, and then for a shortest execution with such a flaw.
func (f failure) shortened(ctx context.Context) failure {
	for _, shortest := range []bool{false, true} {
		s := f.judging(f.schedule.property).newSearch(f.schedule.workload, machine.NewAssumptions(f.options.Sharing))
		s.workers, s.phase, s.shortest = 1, Finding, shortest
		if shortest {
			s.maxStates = maxShortestStates
		}
		o, err := s.run(ctx)
		if err != nil || o.schedule == nil {
			break
		}
		o.schedule.witness = f.schedule.witness
		if f.schedule = o.schedule; f.schedule.cycle != nil {
			break // the way to a cycle is breadth-first already
		}
	}
	return f
}
