package check

import (
	"cmp"
	"context"
	"errors"
	"runtime"
	"slices"

	"github.com/snapcheck/snapcheck/internal/explorer"
	"github.com/snapcheck/snapcheck/internal/machine"
	"github.com/snapcheck/snapcheck/internal/monitor"
	"github.com/snapcheck/snapcheck/internal/process"
	"github.com/snapcheck/snapcheck/internal/results"
	"github.com/snapcheck/snapcheck/internal/spec"
)

// The random runs before a search.
const (
	warmUpRuns  = 160
	warmUpMoves = 250
)

// search is one workload with one kind of values, explored until the
// assumptions about the code have settled.
type search struct {
	*plan
	workload    machine.Workload
	assumptions *machine.Assumptions
	workers     int
	maxStates   int64
	phase       Phase // while it explores

	shortest bool

	automata *machine.Automata
	warmedUp int
}

// outcome is what a search found.
type outcome struct {
	explorer.Result
	schedule *schedule // of the finding
	cut      error     // why it is incomplete
	sharing  results.Sharing
	passes   []results.Pass
	stats    results.Stats
}

func (p *plan) newSearch(w machine.Workload, a *machine.Assumptions) *search {
	w.Forget, w.DropStale = p.canForget(w), p.options.Reduction != "none"
	return &search{plan: p, phase: cmp.Or(p.phase, Searching), workload: w, assumptions: a, maxStates: p.maxStates, workers: cmp.Or(p.options.Workers, runtime.GOMAXPROCS(0))}
}

// canForget reports whether fresh values can be renamed, if the code only copies them.
func (p *plan) canForget(w machine.Workload) bool {
	return p.spec.snapshot != nil && p.options.Reduction != "none" && w.Values == machine.Values{} && !w.Attribute &&
		len(p.options.Args) == 0 && !slices.ContainsFunc(w.Scripts, func(s machine.Script) bool { return isEndless(s) || s.Count*len(w.Scripts) > machine.MaxTokens })
}

// run returns an error only for code that is refused.
func (s *search) run(ctx context.Context) (outcome, error) {
	var growth error
	if slices.ContainsFunc(s.workload.Scripts, isEndless) {
		var err error
		if growth, err = s.findGrowth(ctx); err != nil {
			return s.classify(ctx, explorer.Result{}, err)
		} else if growth != nil {
			s.maxStates = statesBesideGrowth
		}
	}
	var result explorer.Result
	err := s.settle(ctx, func() (err error) {
		result, err = s.explore(ctx)
		return err
	})
	o, err := s.classify(ctx, result, err)
	if o.cut != nil && growth != nil {
		o.cut = growth
	} else if o.cut != nil && s.phase == Searching && s.plan.maxStates == 0 {
		o.cut = s.blameGrowth(o.cut)
	}
	return o, err
}

// settle runs body on new automata until no assumption fails during it.
func (s *search) settle(ctx context.Context, body func() error) error {
	for ctx.Err() == nil {
		s.options.Meter.enter(WarmingUp)
		var err error
		if s.automata, err = s.program.NewAutomata(s.workload, s.assumptions, s.cacheBytes()); err != nil {
			return err
		}
		if err = s.warmUp(ctx); err == nil {
			err = body()
		}
		s.automata.Close()
		if !s.automata.Void() && !errors.Is(err, machine.ErrRestart) {
			return err
		}
	}
	return context.Cause(ctx)
}

func (s *search) cacheBytes() int64 { return int64(s.options.Memory) / 4 }

func (s *search) warmUp(ctx context.Context) error {
	m := s.automata.NewStepper()
	for ; s.warmedUp < warmUpRuns && ctx.Err() == nil && s.automata.Stuck() == nil; s.warmedUp++ {
		if err := explorer.Wander(m, s.automata.Start(), s.automata.Quotas(), uint64(s.warmedUp), warmUpMoves); err != nil {
			return err
		}
	}
	return nil
}

func (s *search) explore(ctx context.Context) (explorer.Result, error) {
	automaton, err := s.newAutomaton(s.workload, s.assumptions)
	if err != nil {
		return explorer.Result{}, err
	}
	m := monitor.New(stoppable(ctx, automaton), s.automata, s.cacheBytes())
	defer m.Close()
	system := explorer.System{
		Start: s.automata.Start(), Quotas: s.automata.Quotas(), Monitor: m, Locations: s.automata.Locations,
		NewMachine: func() process.Machine { return s.automata.NewStepper() },
	}
	options := explorer.Options{
		Reduce: s.options.Reduction != "none", Workers: s.workers, Exact: s.options.Exact, Shortest: s.shortest, Races: s.checks(results.RaceFree),
		Bounds: s.bounds, MaxStates: s.maxStates, Memory: s.options.Memory, Gauge: s.options.Meter.enter(s.phase),
	}
	if !s.checks(results.StepBound) {
		options.Bounds = slices.Repeat([]int{explorer.Unbounded}, len(s.bounds))
	}
	for _, name := range s.properties {
		if i := slices.Index(progressProperties, name); i >= 0 {
			options.Progress = append(options.Progress, explorer.NotWaitFree+explorer.Flaw(i))
		}
	}
	return explorer.Search(ctx, system, options)
}

func (p *plan) newAutomaton(w machine.Workload, a *machine.Assumptions) (spec.Automaton, error) {
	if !p.checks(p.spec.property) {
		return spec.Anything(), nil
	}
	return p.spec.automaton(w, a)
}

// classify sorts the ends of a search into findings, budgets and refusals.
func (s *search) classify(ctx context.Context, result explorer.Result, err error) (outcome, error) {
	o := outcome{Result: result}
	if refusal, ok := errors.AsType[*machine.Refusal](err); ok {
		return o, refusal
	}
	if s.automata != nil && s.automata.Void() {
		return outcome{cut: context.Cause(ctx)}, nil // it stopped between a restart and the next search
	}
	// A process that was stuck has stood still, which spoils a cycle but no other finding.
	if f := result.Finding; s.automata != nil && s.automata.Stuck() != nil && (f == nil || f.Cycle != nil) {
		if err == nil || f != nil {
			return o, s.automata.Stuck()
		}
	}
	if f := result.Finding; f != nil {
		o.schedule = &schedule{
			property: s.propertyOf(f.Flaw), workload: s.workload, sharing: s.assumptions.Sharing(),
			path: s.automata.Turns(f.Path), cycle: s.automata.Turns(f.Cycle),
		}
		if s.automata.Forgets() {
			s.workload.Refresh(o.schedule.path)
		}
		return o, nil
	}
	if o.cut = reasonToStop(ctx, err); o.cut == nil {
		return o, err
	}
	return o, nil
}
