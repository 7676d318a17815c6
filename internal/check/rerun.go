package check

import (
	"cmp"
	"context"
	"errors"

	"github.com/snapcheck/snapcheck/internal/load"
	"github.com/snapcheck/snapcheck/internal/machine"
	"github.com/snapcheck/snapcheck/internal/results"
)

// Replay runs a saved trace again, on its own target or on another. With native,
// it also forces the schedule on the compiled code.
func Replay(ctx context.Context, path, target string, native bool) (*results.Replay, error) {
	file, err := readTrace(path)
	if err != nil {
		return nil, err
	}
	file.Subject.Target = cmp.Or(target, file.Subject.Target)
	return file.replay(ctx, nil, native)
}

// replay reads the source from bundle, unless that is nil.
func (file *traceFile) replay(ctx context.Context, bundle *load.Bundle, native bool) (*results.Replay, error) {
	o := Options{Subject: file.Subject, Bundle: bundle}
	o.Check = []string{file.Property}
	if file.Witness != "" {
		o.Check, o.Witness = []string{results.NoPanic}, file.Witness
	}
	p, err := newPlan(ctx, o)
	if err != nil {
		return nil, err
	}
	if op, err := p.findOperation(file.Witness); file.Witness != "" && err == nil {
		p = p.forWitness(op, file.Worst)
	}
	s := &schedule{
		property: file.Property, witness: file.Witness, workload: p.workload, path: file.Path, cycle: file.Cycle,
		sharing: machine.Sharing{Cells: file.SharedCells, Types: file.IdentityTypes},
	}
	s.workload.Attribute = file.Property == results.Fresh
	r, err := p.replay(s)
	misfit, isMisfit := errors.AsType[*machine.Misfit](err)
	if err != nil && !isMisfit {
		return nil, err
	}
	p.addSources(r.trace)
	replay := &results.Replay{Schema: results.Schema, Target: o.Target, Outcome: results.Gone, Trace: r.trace}
	switch {
	case r.violated:
		replay.Outcome = results.Recurs
	case isMisfit:
		replay.Outcome, replay.Misfit = results.StopsFitting, &results.Misfit{Time: r.clock, Reason: misfit.What, Position: position(misfit.Pos)}
	}
	if native && !isMisfit {
		replay.Native, err = p.replayNatively(ctx, s, r.trace)
		return replay, err
	}
	return replay, nil
}
