package check

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/snapcheck/snapcheck/internal/budget"
	"github.com/snapcheck/snapcheck/internal/explorer"
	"github.com/snapcheck/snapcheck/internal/machine"
	"github.com/snapcheck/snapcheck/internal/process"
	"github.com/snapcheck/snapcheck/internal/results"
)

func (p *plan) run(ctx context.Context) (*results.Report, error) {
	o, values, err := p.cover(ctx, p.workload)
	if err != nil {
		return nil, err
	}
	report, err := p.conclusion(ctx, o, values)
	if err != nil {
		return nil, err
	}
	shard := p.newShard(1)
	shard.OutOfMemory = errors.Is(o.cut, budget.ErrMemory)
	shard.Divisible = shard.OutOfMemory && p.isDivisible(p.options.Part)
	shard.Sharing, shard.Trace = []results.Sharing{o.sharing}, answerOf(report).Trace
	shard.NoWitness = slices.Clone(report.Notes) // a search makes no other notes
	report.Shard = shard
	return report, nil
}

func (p *plan) newShard(parts int) *results.Shard {
	shard := &results.Shard{Version: results.ShardVersion, Parts: parts}
	if op, err := p.findOperation(p.options.Witness); p.options.Witness != "" && err == nil {
		shard.WitnessFor = p.workload.Operations[op].Method
	}
	return shard
}

// conclusion is the report on an outcome, with its trace.
func (p *plan) conclusion(ctx context.Context, o outcome, values string) (_ *results.Report, err error) {
	var counterexample *results.Trace
	if o.schedule != nil {
		if counterexample, err = (failure{p, o.schedule}).counterexample(ctx); err != nil {
			return nil, err
		}
		o.schedule.property = counterexample.Property // where several fail, the shortest counts
	}
	report := p.report(o, values)
	if o.schedule == nil && o.cut == nil {
		report.Coverage = p.coverage()
	}
	if report.Counterexample = counterexample; counterexample == nil && p.options.Witness != "" {
		err = p.addWitness(ctx, report, o.Worst)
	}
	return report, err
}

// cover searches a workload with all the values that it needs, and says which those were.
func (p *plan) cover(ctx context.Context, w machine.Workload) (total outcome, values string, err error) {
	assumptions := machine.NewAssumptions(p.options.Sharing)
	passes := p.firstPasses(w)
	total.Worst, total.sharing.Types = make([]int, len(w.Operations)), p.options.Sharing.Types
	for widened := false; ; widened = true {
		for i, values := range passes.values {
			w.Values = values
			s := p.newSearch(w, assumptions)
			o, err := s.runPass(ctx)
			if s.automata != nil {
				addSharing(&total.sharing, s.automata, assumptions.Sharing())
			}
			if total.add(o); err != nil || o.schedule != nil || o.cut != nil {
				total.passes = append(total.passes, notBegun(w, passes.values[i+1:])...)
				return total, passes.text, err
			}
			if !widened && assumptions.Inspected() {
				break
			}
		}
		if widened || !assumptions.Inspected() {
			break
		}
		passes = p.inspectedPasses(w, passes)
	}
	if p.checks(results.Fresh) {
		var o outcome
		o, err = p.coverFresh(ctx, w, assumptions.Inspected())
		total.add(o)
	}
	return total, passes.text, err
}

func (total *outcome) add(o outcome) {
	total.States += o.States
	total.Transitions += o.Transitions
	total.Collision += o.Collision
	total.schedule, total.cut = o.schedule, o.cut
	total.passes, total.stats = append(total.passes, o.passes...), mergeStats(total.stats, o.stats)
	for op, steps := range o.Worst {
		if total.Worst[op] != explorer.Unbounded && (steps == explorer.Unbounded || steps > total.Worst[op]) {
			total.Worst[op] = steps
		}
	}
}

// reasonToStop returns the budget or limit behind err, or nil if there is none.
func reasonToStop(ctx context.Context, err error) error {
	if limit, ok := errors.AsType[process.Limit](err); ok {
		return fmt.Errorf("the search has %w, which is past the checker's limit", limit)
	}
	for _, reason := range []error{budget.ErrMemory, explorer.ErrStates, errTimeout} {
		if errors.Is(err, reason) {
			return reason
		}
	}
	switch {
	case err == nil || ctx.Err() == nil:
		return nil
	case errors.Is(ctx.Err(), context.DeadlineExceeded):
		return errTimeout
	}
	return errors.New("the run was interrupted")
}

func (p *plan) report(o outcome, values string) *results.Report {
	r := &results.Report{
		Schema: results.Schema, Verdict: results.Holds, States: o.States, Transitions: o.Transitions, Collision: o.Collision,
		Steps: map[string]results.Steps{}, Passes: o.passes,
		Scope: results.Scope{
			Target: p.options.Target, Spec: p.spec.name, Processes: p.processes(), Workload: p.spell(p.workload.Scripts),
			Values: values, Reduction: cmp.Or(p.options.Reduction, "on"),
		},
	}
	if p.options.Stats {
		r.Stats = &o.stats
	}
	if p.hasWords() {
		r.Scope.Words = p.workload.Words
	}
	for _, op := range called(p.workload) {
		method := p.workload.Operations[op].Method
		r.Scope.Methods = append(r.Scope.Methods, method)
		r.Steps[method] = results.Steps{Worst: ifBounded(o.Worst[op]), Bound: ifBounded(p.bounds[op])}
	}
	for _, m := range p.source.Object.Methods {
		if !slices.Contains(r.Scope.Methods, m.Name) {
			r.Scope.NotCalled = append(r.Scope.NotCalled, m.Name)
		}
	}
	names := p.properties
	switch {
	case o.schedule != nil:
		r.Verdict = results.Violated
		if !p.checks(o.schedule.property) {
			names = append(slices.Clip(names), o.schedule.property) // nothing can be checked past a panic
		}
	case o.cut != nil:
		r.Verdict, r.Reason = results.Incomplete, o.cut.Error()
		if !errors.Is(o.cut, errLostHelp) {
			r.Smaller = p.smaller()
		}
	}
	finished := r.Verdict == results.Holds
	for _, name := range names {
		property := results.Property{Name: name, Verdict: results.Incomplete}
		switch {
		case o.schedule != nil && o.schedule.property == name:
			property.Verdict = results.Violated
		case finished && name == results.WaitFree && p.missingForWaitFree(o.Worst) != "":
			property.Note = p.missingForWaitFree(o.Worst)
			r.Verdict, r.Reason = results.Incomplete, "wait-free is not proved: "+property.Note
		case finished:
			property.Verdict = results.Holds
		}
		r.Properties = append(r.Properties, property)
	}
	return r
}

func ifBounded(steps int) *int {
	if steps == explorer.Unbounded {
		return nil
	}
	return &steps
}

// missingForWaitFree says why a search with no endless operation does not prove
// wait-freedom: in a finite workload, every retry loop ends.
func (p *plan) missingForWaitFree(worst []int) string {
	var unproved []string
	for i, script := range p.workload.Scripts {
		// Only the others can make an operation retry.
		others := slices.Delete(slices.Clone(p.workload.Scripts), i, i+1)
		if slices.ContainsFunc(p.workload.Scripts, isEndless) && !slices.ContainsFunc(others, func(s machine.Script) bool { return !isEndless(s) }) {
			continue
		}
		for _, op := range script.Operations {
			if method := p.workload.Operations[op].Method; (!p.isBounded(op) || worst[op] > p.bounds[op]) && !slices.Contains(unproved, method) {
				unproved = append(unproved, method)
			}
		}
	}
	if unproved == nil {
		return ""
	}
	return fmt.Sprintf("with a finite workload every retry loop ends, so it needs --ops forever, or a bound that holds for %s", strings.Join(unproved, " and "))
}
