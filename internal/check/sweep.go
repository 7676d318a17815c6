package check

import (
	"context"
	"errors"
	"slices"
	"strconv"
	"strings"

	"github.com/snapcheck/snapcheck/internal/explorer"
	"github.com/snapcheck/snapcheck/internal/machine"
	"github.com/snapcheck/snapcheck/internal/process"
	"github.com/snapcheck/snapcheck/internal/results"
)

// rung is a workload that a sweep may try. Its items are methods or any.
type rung struct {
	methods  []string
	counts   []int
	estimate int64 // of its states
	before   int64 // the states of the rung that led to it
	begun    bool
}

func (r *rung) String() string {
	items := make([]string, len(r.counts))
	for i, count := range r.counts {
		items[i] = r.methods[i] + ":" + strconv.Itoa(count)
	}
	return strings.Join(items, ",")
}

// cost weighs the states by the calls. Otherwise a few processes whose states
// have stopped growing would be given ever more calls, and crowd out the rest.
func (r *rung) cost() int64 {
	const startUp = 10_000 // what any search costs, in states
	calls := int64(0)
	for _, count := range r.counts {
		calls += int64(count)
	}
	return (startUp + r.estimate) * calls * calls * calls
}

// sweep climbs through workloads, cheapest first.
type sweep struct {
	*plan
	queue  []*rung
	queued map[string]bool
	held   [][]machine.Script
	record results.Sweep
}

func (p *plan) sweep(parent context.Context) (*results.Report, error) {
	ctx, cancel := context.WithTimeoutCause(parent, p.options.Sweep, errTimeout)
	defer cancel()
	s := &sweep{plan: p, queued: map[string]bool{}, record: results.Sweep{Held: []results.Rung{}, Unfinished: []string{}}}
	first := 2
	if p.given.Procs != "" {
		first = p.processes()
	}
	s.addProcesses(first, 0)
	var best *results.Report
	for len(s.queue) > 0 && ctx.Err() == nil {
		r := slices.MinFunc(s.queue, func(a, b *rung) int { return int(a.cost() - b.cost()) })
		s.queue = slices.DeleteFunc(s.queue, func(other *rung) bool { return other == r })
		report, err := s.try(ctx, parent, r)
		switch {
		case err != nil:
			return nil, err
		case report == nil:
		case report.Verdict == results.Violated:
			return s.conclude(report), nil
		case best == nil || report.States >= best.States:
			best = report
		}
	}
	// Its own time running out is how a sweep ends. Any other budget cuts it short.
	if cut := reasonToStop(parent, context.Cause(parent)); cut != nil || best == nil {
		if cut == nil {
			cut = errors.New("the sweep finished no workload")
		}
		best = p.report(outcome{Result: explorer.Result{Worst: make([]int, len(p.bounds))}, cut: cut}, "")
	} else {
		best.Coverage = p.coverage()
	}
	return s.conclude(best), nil
}

// try returns a report if the search of a rung came to an end.
func (s *sweep) try(ctx, parent context.Context, r *rung) (*results.Report, error) {
	const patience, leastStates = 4, 100_000
	o := s.given
	o.Procs, o.Workload = "", r.String()
	p, err := s.replan(o)
	if err != nil {
		// The object has no such configuration, as when its roles need more processes.
		s.climbToMoreProcesses(r, r.before)
		return nil, nil
	}
	if slices.ContainsFunc(s.held, func(larger []machine.Script) bool { return implies(larger, p.workload.Scripts) }) {
		s.climb(r, r.estimate)
		return nil, nil
	}
	p.maxStates, r.begun = max(patience*r.estimate, leastStates), true
	found, values, err := p.cover(ctx, p.workload)
	switch p.maxStates = 0; {
	case err != nil:
		return nil, err
	case errors.Is(found.cut, explorer.ErrStates):
		r.estimate = 2 * found.States
		s.queue = append(s.queue, r)
		return nil, nil
	case found.cut != nil:
		s.record.Unfinished = append(s.record.Unfinished, r.String())
		return nil, nil
	case found.schedule == nil:
		s.held, s.record.Held = append(s.held, p.workload.Scripts), append(s.record.Held, results.Rung{Workload: r.String(), States: found.States})
		s.climb(r, found.States)
	}
	return p.conclusion(parent, found, values)
}

func (s *sweep) conclude(report *results.Report) *results.Report {
	for i, scripts := range s.held {
		s.record.Held[i].Implied = slices.ContainsFunc(s.held[i+1:], func(larger []machine.Script) bool { return implies(larger, scripts) })
	}
	for _, r := range s.queue {
		if r.begun {
			s.record.Unfinished = append(s.record.Unfinished, r.String())
		}
	}
	report.Sweep = &s.record
	return report
}

// implies reports whether every execution of one workload is one of another.
func implies(larger, smaller []machine.Script) bool {
	return slices.EqualFunc(larger, smaller, func(l, s machine.Script) bool {
		return l.Count >= s.Count && !slices.ContainsFunc(s.Operations, func(op int) bool { return !slices.Contains(l.Operations, op) })
	})
}

// addProcesses queues n processes with one call each: all free, and with the
// first set against the others in each pair of methods.
func (s *sweep) addProcesses(n int, before int64) {
	const growth, mostMethods = 20, 4
	add := func(first, others string) {
		methods := slices.Repeat([]string{others}, n)
		methods[0] = first
		s.add(&rung{methods: methods, counts: slices.Repeat([]int{1}, n), estimate: growth * max(before, 1), before: before})
	}
	add("any", "any")
	for a := range min(len(s.workload.Operations), mostMethods) {
		for b := range min(len(s.workload.Operations), mostMethods) {
			if a != b {
				add(s.spellOperation(a), s.spellOperation(b))
			}
		}
	}
}

// climb queues the rungs above one that holds. Counts stay within one of each
// other, except that a process with a role of its own may be further off.
func (s *sweep) climb(r *rung, states int64) {
	const leastGrowth, mostGrowth, mostRatio = 2, 12, 2
	growth := min(max(states/max(r.before, 1), leastGrowth), mostGrowth)
	for i, count := range r.counts {
		peers := r.counts
		if i > 0 && r.methods[0] != r.methods[i] {
			peers = peers[1:]
		} else if r.methods[0] != r.methods[len(r.methods)-1] {
			peers = peers[:1]
		}
		if count == slices.Min(peers) && count < maxOps && count <= mostRatio*slices.Min(r.counts) {
			next := &rung{methods: r.methods, counts: slices.Clone(r.counts), estimate: growth * states, before: states}
			next.counts[i]++
			s.add(next)
		}
	}
	s.climbToMoreProcesses(r, states)
}

func (s *sweep) climbToMoreProcesses(r *rung, states int64) {
	if n := len(r.counts); r.methods[0] == "any" && slices.Max(r.counts) == 1 && n < process.MaxProcesses && s.given.Procs == "" {
		s.addProcesses(n+1, states)
	}
}

func (s *sweep) add(r *rung) {
	if !s.queued[r.String()] {
		s.queued[r.String()], s.queue = true, append(s.queue, r)
	}
}
