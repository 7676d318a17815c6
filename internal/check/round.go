package check

import (
	"context"
	"errors"
	"slices"

	"github.com/snapcheck/snapcheck/internal/results"
)

// maxMisfits is how many parts may neither fit nor be divisible before halving stops.
// The check cannot hold after one. A few more may show a violation, but there can be thousands.
const maxMisfits = 3

// round is one search of each part.
type round struct {
	reports []*results.Report
	failure error
	stop    error // why no more parts are begun
	skipped bool  // some executions are in none of the reports
	misfits int
}

var errViolated = errors.New("another part is violated")

func (r *round) isHopeless() bool { return r.misfits >= maxMisfits }

// runRound goes on past a part that is cut short, as another may be violated.
func (s *splitter) runRound(ctx context.Context, parts []Part) *round {
	type finished struct {
		part   Part
		report *results.Report
		err    error
	}
	all, cancelAll := context.WithCancel(ctx)
	defer cancelAll()
	halves, cancelHalves := context.WithCancel(all)
	defer cancelHalves()
	isHalf := func(part Part) bool { return !slices.Contains(parts, part) }

	r, queue, done := new(round), slices.Clone(parts), make(chan finished)
	for running := 0; running > 0 || len(queue) > 0; running-- {
		for ; len(queue) > 0 && running < s.runner.Parallel; queue, running = queue[1:], running+1 {
			// The largest parts come first, and must keep their places in a runner's queue.
			placed, queued := context.WithCancel(all)
			go func(part Part) {
				within := all
				if isHalf(part) {
					within = halves
				}
				report, err := s.runPart(within, part, queued)
				queued()
				done <- finished{part, report, err}
			}(queue[0])
			if s.runner.Queues {
				<-placed.Done()
			}
		}
		s.options.Meter.countParts(len(r.reports), len(r.reports)+running+len(queue))
		f := <-done
		unavailable, isUnavailable := errors.AsType[Unavailable](f.err)
		switch cancelled := r.stop != nil || r.isHopeless() && isHalf(f.part); {
		case f.err == nil && f.report.Verdict == results.Violated:
			r.reports, r.stop = append(r.reports, f.report), errViolated
		case cancelled:
			r.skipped = true
		case isUnavailable:
			r.stop, r.skipped = unavailable, true
		case f.err != nil:
			r.stop, r.failure = f.err, f.err
		case !f.report.Shard.OutOfMemory:
			r.reports = append(r.reports, f.report)
		case !s.isDivisible(f.part):
			f.report.Reason += ", in a part that has no free choice left to split on"
			r.reports, r.misfits = append(r.reports, f.report), r.misfits+1
		case r.isHopeless():
			r.skipped = true
		default:
			queue = append(f.part.halves(), queue...)
		}
		if r.stop == nil && ctx.Err() != nil {
			r.stop = reasonToStop(ctx, context.Cause(ctx))
		}
		waiting := len(queue)
		if r.stop != nil {
			queue = nil
			cancelAll()
		} else if r.isHopeless() {
			queue = slices.DeleteFunc(queue, isHalf)
			cancelHalves()
		}
		r.skipped = r.skipped || len(queue) < waiting
	}
	// What was skipped must keep the rest from passing for the whole.
	if r.skipped && !slices.ContainsFunc(r.reports, isCut) {
		r.reports = append(r.reports, s.unsearched(r.stop))
	}
	return r
}

// unsearched is the report that stands for the skipped parts.
func (s *splitter) unsearched(reason error) *results.Report {
	report := s.cutShort(reason)
	report.Shard = s.newShard(1)
	if _, ok := errors.AsType[Unavailable](reason); ok {
		report.Smaller = nil // the size was not the trouble
	}
	return report
}
