package mutate

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"time"

	"github.com/snapcheck/snapcheck/internal/check"
	"github.com/snapcheck/snapcheck/internal/results"
)

// Experiment is the mutants of a target, and the check to try on them.
type Experiment struct {
	runner   check.Runner
	options  check.Options
	mutants  []Mutant
	Baseline *results.Report // on the unchanged code
}

// Prepare reads the source once, makes its mutants and checks the unchanged code.
func Prepare(ctx context.Context, runner check.Runner, o check.Options, lines Lines) (*Experiment, error) {
	if o.Sweep > 0 {
		// A mutant's sweep could outrun that of the unchanged code, and be blamed for a bug of both.
		return nil, errors.New("mutate takes no --sweep, as the code and its mutants must get the same workload; choose one with check --sweep, and pass it as --workload")
	}
	program, err := check.Load(context.WithoutCancel(ctx), o)
	if err != nil {
		return nil, err
	}
	o.Bundle = program.Bundle
	e := &Experiment{runner: runner, options: o}
	if e.mutants, err = generate(ctx, program, lines); err != nil {
		return nil, err
	}
	if e.Baseline, err = runner.Run(ctx, o); err != nil && ctx.Err() != nil {
		e.Baseline, err = check.Abandoned(ctx, o, "the run was interrupted")
	}
	if err != nil {
		return nil, err
	}
	if e.Baseline.Verdict != results.Holds {
		e.mutants = nil // they would tell nothing
	} else if len(e.mutants) == 0 {
		return nil, fmt.Errorf("%s: there is nothing to mutate, outside any driver and model", o.Target)
	}
	return e, nil
}

// timeLimit is for each mutant, as one can have far more states than the unchanged code.
func (e *Experiment) timeLimit() time.Duration {
	const multiple, floor = 10, 10 * time.Second
	baseline := time.Duration(e.Baseline.Seconds * float64(time.Second))
	return cmp.Or(e.options.Timeout, max(multiple*baseline, floor).Round(time.Second))
}

// Run checks every mutant. It calls done with each outcome in source order, on the caller's goroutine.
func (e *Experiment) Run(ctx context.Context, done func(Outcome)) *Report {
	r := &Report{Schema: results.Schema, Baseline: e.Baseline, Mutants: []Outcome{}, Rejected: []Outcome{}}
	check.Each(e.runner, e.mutants, func(m Mutant) Outcome { return e.try(ctx, m) }, func(o Outcome) {
		r.add(o)
		done(o)
	})
	r.Interrupted = ctx.Err() != nil
	return r
}

func (e *Experiment) try(ctx context.Context, m Mutant) Outcome {
	if m.compileError != nil {
		return Outcome{Mutant: m, Status: NotCompiled, Reason: m.compileError.Error()}
	}
	notRun := Outcome{Mutant: m, Status: Incomplete, Verdict: results.Incomplete, Reason: reasonNotRun}
	if ctx.Err() != nil {
		return notRun
	}
	o := e.options
	o.Bundle, o.Timeout = o.Bundle.Replacing(m.File, m.text), e.timeLimit()
	o.KeepFirst, o.Witness, o.Stats = true, "", false
	report, err := e.runner.Run(ctx, o)
	switch {
	case err != nil && ctx.Err() != nil:
		return notRun
	case err != nil:
		return Outcome{Mutant: m, Status: Refused, Reason: err.Error()}
	}
	outcome := Outcome{Mutant: m, Verdict: report.Verdict, States: report.States, Seconds: report.Seconds}
	switch report.Verdict {
	case results.Violated:
		outcome.Status, outcome.Property = Caught, report.Counterexample.Property
	case results.Holds:
		outcome.Status, outcome.Unreached = Survived, m.site.unreached(e.Baseline.Coverage)
	default:
		outcome.Status, outcome.Reason = Incomplete, report.Reason
	}
	return outcome
}
