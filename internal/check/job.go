package check

import (
	"cmp"
	"context"
	"encoding/json"
	"errors"
	"time"

	"github.com/snapcheck/snapcheck/internal/budget"
	"github.com/snapcheck/snapcheck/internal/load"
	"github.com/snapcheck/snapcheck/internal/machine"
	"github.com/snapcheck/snapcheck/internal/results"
)

// Job is a check that can travel as JSON. It carries its source, so running it
// reads no file and starts no command, whoever wrote it.
type Job struct {
	Subject   Subject
	Bundle    *load.Bundle
	Reduction string
	Exact     bool
	Stats     bool
	KeepFirst bool
	Witness   string
	Part      Part
	Sharing   machine.Sharing
	Sweep     time.Duration
	Budgets   Budgets
}

// NewJob loads the source that o names, unless o carries it.
func NewJob(ctx context.Context, o Options) (Job, error) {
	if o.Bundle == nil {
		source, err := Load(ctx, o)
		if err != nil {
			return Job{}, err
		}
		o.Bundle = source.Bundle
	}
	return Job{o.Subject, o.Bundle, o.Reduction, o.Exact, o.Stats, o.KeepFirst, o.Witness, o.Part, o.Sharing, o.Sweep, Budgets{o.Workers, o.Memory, o.Timeout}}, nil
}

// Budgets limit a job. Zeros mean what they do in Options.
type Budgets struct {
	Workers int
	Memory  budget.Memory
	Timeout time.Duration
}

// Within lowers b to a worker's own budgets.
func (b Budgets) Within(most Budgets) Budgets {
	return Budgets{lower(b.Workers, most.Workers), lower(b.Memory, most.Memory), lower(b.Timeout, most.Timeout)}
}

func lower[T ~int | ~int64](asked, most T) T {
	if asked <= 0 || most > 0 && most < asked {
		return most
	}
	return asked
}

// Run runs a job here.
func (j Job) Run(ctx context.Context) Answer {
	if j.Bundle == nil {
		return Answer{Error: "the job has no source"}
	}
	report, err := Run(ctx, Options{
		Subject: j.Subject, Bundle: j.Bundle, Reduction: j.Reduction, Exact: j.Exact, Stats: j.Stats, KeepFirst: j.KeepFirst, Witness: j.Witness,
		Part: j.Part, Sharing: j.Sharing, Sweep: j.Sweep, Workers: j.Budgets.Workers, Memory: j.Budgets.Memory, Timeout: j.Budgets.Timeout,
	})
	if err != nil {
		return Answer{Error: err.Error()}
	}
	return answerOf(report)
}

// Answer is the result of a Job, and can travel as JSON too.
type Answer struct {
	Report *results.Report `json:"report,omitempty"`
	Trace  json.RawMessage `json:"trace,omitempty"` // the report's, as a trace file
	Error  string          `json:"error,omitempty"`
	// Abandoned says why the job could not be run, when that is no fault of its code.
	Abandoned string `json:"abandoned,omitempty"`
}

func answerOf(r *results.Report) Answer {
	a := Answer{Report: r}
	if t := cmp.Or(r.Counterexample, r.Witness); t != nil {
		a.Trace = t.Saved
	}
	return a
}

// IsReusable reports whether a later run, which may have other workers, can go on from a.
func (a Answer) IsReusable() bool {
	r := a.Report
	return r != nil && (r.Verdict != results.Incomplete || r.Coverage != nil || r.Shard != nil && r.Shard.Divisible)
}

// Open returns what Run would have for the job's options. It replays any trace
// here, which proves it real and restores what JSON leaves out.
func (a Answer) Open(ctx context.Context, o Options) (*results.Report, error) {
	r := a.Report
	switch {
	case a.Abandoned != "":
		return Abandoned(ctx, o, a.Abandoned)
	case r == nil:
		return nil, errors.New(cmp.Or(a.Error, "the answer to a job is empty"))
	case !isCoherent(r):
		return nil, errors.New("the answer to a job is damaged")
	case r.Counterexample == nil && r.Witness == nil:
		return r, nil
	}
	var file traceFile
	if err := json.Unmarshal(a.Trace, &file); err != nil {
		return nil, errors.New("the answer to a job has a damaged trace")
	}
	file.Subject.Target, file.Subject.With = o.Target, o.With
	replay, err := file.replay(context.WithoutCancel(ctx), o.Bundle, false)
	if err != nil || replay.Outcome != results.Recurs {
		return nil, errors.Join(errors.New("the trace in the answer to a job does not replay"), err)
	}
	replay.Trace.Saved = a.Trace
	*cmp.Or(r.Counterexample, r.Witness) = *replay.Trace
	return r, nil
}

// Abandoned is the report on a check that was planned, and not searched.
func Abandoned(ctx context.Context, o Options, reason string) (*results.Report, error) {
	p, err := newPlan(ctx, o)
	if err != nil {
		return nil, err
	}
	r := p.cutShort(errors.New(reason))
	r.Smaller = nil // the size was not the trouble
	return r, nil
}

// Unavailable is a Runner's error for a part, when it can run no other part either.
type Unavailable struct{ Reason error }

func (u Unavailable) Error() string { return u.Reason.Error() }
