package check

import (
	"cmp"
	"context"
	"errors"
	"fmt"

	"github.com/snapcheck/snapcheck/internal/machine"
	"github.com/snapcheck/snapcheck/internal/results"
)

// Limits and defaults for splitting.
const (
	defaultParts = 16
	maxParts     = 1 << 12
)

// Split says how to run one check as several searches.
type Split struct {
	Shard, Shards int    // run only this one, from 1, of so many; or zeros
	Parts         int    // to begin with; zero is one, or defaultParts with Resume or a parallel Runner
	Resume        string // a folder in which finished parts are recorded
	Runner        Runner // where the parts run; zero is here
}

// IsAsked reports whether any of the flags for splitting was given.
func (s Split) IsAsked() bool { return s.Shards > 0 || s.Parts > 0 || s.Resume != "" }

// splitter runs the parts of one check, and halves each that runs out of memory.
type splitter struct {
	*plan
	runner  Runner
	records *records
	sharing machine.Sharing // known from earlier rounds
}

// RunSplit is Run for a check that is split from the start.
func RunSplit(ctx context.Context, o Options, split Split) (*results.Report, error) {
	if o.Sweep > 0 && split.IsAsked() {
		return nil, errors.New("--sweep cannot be combined with --shard, --parts or --resume")
	}
	if remote := split.Runner.Run; remote != nil {
		split.Runner.Run = func(ctx context.Context, part Options) (*results.Report, error) {
			cmp.Or(o.Meter, new(Meter)).enter(Waiting)
			part.Memory = o.Memory // this machine's default says nothing about another's
			return remote(ctx, part)
		}
		if o.Sweep > 0 {
			return sweepElsewhere(ctx, o, split.Runner)
		}
	}
	if split.Parts > maxParts || split.Shards > maxParts {
		return nil, fmt.Errorf("a check can be split into at most %d shards or parts", maxParts)
	}
	if !split.IsAsked() && split.Runner.Run == nil {
		return Run(ctx, o)
	}
	return timed(ctx, o, func(p *plan, ctx context.Context) (*results.Report, error) { return p.runShard(ctx, split) })
}

// sweepElsewhere is one job, as each of its workloads waits for the one before.
func sweepElsewhere(ctx context.Context, o Options, runner Runner) (*results.Report, error) {
	report, err := runner.Run(ctx, o)
	if err != nil && ctx.Err() != nil {
		return Abandoned(ctx, o, reasonToStop(ctx, err).Error())
	}
	return report, err
}

func (p *plan) runShard(ctx context.Context, split Split) (*results.Report, error) {
	s := &splitter{plan: p, runner: split.Runner}
	if split.Resume != "" || s.runner.Parallel > 1 {
		split.Parts = cmp.Or(split.Parts, defaultParts)
	}
	if s.runner.Run == nil {
		s.runner = Local()
	}
	var parts []Part
	if shards := p.divide(Whole, split.Shards); max(split.Shard, 1) <= len(shards) {
		parts = p.divide(shards[max(split.Shard, 1)-1], split.Parts)
	}
	if split.Resume != "" {
		var err error
		if s.records, err = openRecords(split.Resume, p.digest()); err != nil {
			return nil, err
		}
	}
	report, err := s.run(ctx, parts)
	if err != nil {
		return nil, err
	}
	if s.records != nil {
		report.Notes = append(report.Notes, s.records.notes()...)
	}
	if len(parts) == 0 {
		report.Notes = append(report.Notes, "The workload has too few free choices to split this far, so the other shards cover it all.")
	} else if !p.isDivisible(Whole) && max(split.Shards, split.Parts) > 1 {
		report.Notes = append(report.Notes, "The workload cannot be split, as no counted call has a free choice of method or argument.")
	}
	if split.Shards == 0 {
		report.Shard = nil
	} else {
		p.sealShard(report, split.Shard, split.Shards)
	}
	return report, nil
}

// runHalves goes on with a check that has run out of memory as a whole.
func (p *plan) runHalves(ctx context.Context, whole *results.Report) (*results.Report, error) {
	if whole.Shard = nil; !p.isDivisible(Whole) {
		whole.Reason += ", and the workload has no free choice to split on"
		return whole, nil
	}
	report, err := (&splitter{plan: p, runner: Local()}).run(ctx, Whole.halves())
	if err != nil {
		return nil, err
	}
	report.Notes = append(report.Notes, fmt.Sprintf("The search did not fit in memory, so it was split, and took %s.", results.Count(report.Shard.Parts, "part", "parts")))
	report.Shard = nil
	return report, nil
}

// run searches the parts until they agree on which plain accesses are steps.
func (s *splitter) run(ctx context.Context, parts []Part) (*results.Report, error) {
	for {
		r := s.runRound(ctx, parts)
		if r.failure != nil {
			return nil, r.failure
		}
		merged := merge(s.emptyReport(), r.reports)
		found, agreed := joinSharing(merged.Shard.Sharing)
		if agreed || merged.Verdict == results.Violated || r.skipped || r.isHopeless() {
			return merged, nil
		}
		var isNews bool
		if s.sharing, isNews = learn(s.sharing, found); !isNews {
			doubtSteps(merged)
			return merged, nil
		}
	}
}

// emptyReport is the report on no executions.
func (p *plan) emptyReport() *results.Report {
	var o outcome
	o.Worst = make([]int, len(p.bounds))
	r := p.report(o, "")
	r.Shard = p.newShard(0)
	return r
}

func (s *splitter) runPart(ctx context.Context, part Part, queued func()) (*results.Report, error) {
	o := s.given
	o.Bundle, o.Part, o.Sharing, o.Timeout, o.Queued = s.source.Bundle, part, s.sharing, 0, queued
	if s.records != nil {
		if answer, ok := s.records.read(o); ok {
			// With more memory, a part that could not be split may fit now.
			if report, err := answer.Open(ctx, o); err == nil && (!report.Shard.OutOfMemory || s.isDivisible(part)) {
				s.records.used.Add(1)
				return report, nil
			}
		}
	}
	report, err := s.runner.Run(ctx, o)
	if err != nil && ctx.Err() != nil {
		report, err = s.cutShort(reasonToStop(ctx, context.Cause(ctx))), nil
	}
	if err != nil {
		return nil, err
	}
	if report.Shard == nil { // the runner gave up on it
		report.Shard = s.newShard(1)
	}
	if s.records != nil && (report.Verdict == results.Violated || report.Coverage != nil || report.Shard.OutOfMemory) {
		err = s.records.write(o, report)
	}
	return report, err
}

func (p *plan) cutShort(reason error) *results.Report {
	o := outcome{cut: reason}
	o.Worst = make([]int, len(p.bounds))
	return p.report(o, "")
}
