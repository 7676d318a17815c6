package check

import (
	"errors"
	"slices"
	"strings"

	"github.com/snapcheck/snapcheck/internal/explorer"
	"github.com/snapcheck/snapcheck/internal/results"
	"github.com/snapcheck/snapcheck/internal/suggest"
)

// propertyOfFlaw names the property that each flaw violates. A rejected history
// violates the specification's.
var propertyOfFlaw = [...]string{
	explorer.Panicked:           results.NoPanic,
	explorer.Raced:              results.RaceFree,
	explorer.OverBound:          results.StepBound,
	explorer.NotWaitFree:        results.WaitFree,
	explorer.NotLockFree:        results.LockFree,
	explorer.NotObstructionFree: results.ObstructionFree,
	explorer.NotDeadlockFree:    results.DeadlockFree,
	explorer.NotStarvationFree:  results.StarvationFree,
}

var (
	generalProperties  = propertyOfFlaw[explorer.Panicked:]
	progressProperties = propertyOfFlaw[explorer.NotWaitFree:]
)

func (p *plan) readBounds(s *settings) error {
	p.bounds = slices.Repeat([]int{explorer.Unbounded}, len(p.workload.Operations))
	for _, text := range s.Bounds {
		method, formula, err := s.pair("bound", text, "METHOD=EXPR, or put the directive in the method's comment")
		if err != nil {
			return err
		}
		op, err := p.findOperation(method)
		if err != nil && s.onMethod("bound", text) {
			continue // the specification leaves it out, or it belongs to a type that a driver wraps
		}
		if err == nil {
			p.bounds[op], err = p.evaluate(formula)
		}
		if err == nil && p.bounds[op] < 0 {
			err = errors.New("a bound cannot be negative")
		}
		if err != nil {
			return s.errorf("bound", text, "%v", err)
		}
	}
	return nil
}

func (p *plan) isBounded(op int) bool { return p.bounds[op] != explorer.Unbounded }

func (p *plan) readProperties(s *settings) error {
	bounded := slices.ContainsFunc(called(p.workload), p.isBounded)
	names := []string{p.spec.property, results.NoPanic, results.RaceFree, results.DeadlockFree}
	if bounded {
		names = slices.Insert(names, 1, results.StepBound)
	}
	for _, name := range s.Progress {
		if !slices.Contains(progressProperties, strings.ToLower(name)) {
			return s.errorf("progress", name, "no such progress property; did you mean %s?", suggest.Nearest(name, progressProperties))
		}
		names = append(names, name)
	}
	if s.Check != nil {
		names = s.Check
	}
	known := append([]string{p.spec.property, results.Fresh}, generalProperties...)
	for _, written := range names {
		switch name := strings.ToLower(written); {
		case name == results.Linearizable && name != p.spec.property:
			return s.errorf("check", written, "under the spec %s, that property is called %s", p.spec.name, p.spec.property)
		case !slices.Contains(known, name):
			return s.errorf("check", written, "no such property; did you mean %s?", suggest.Nearest(name, known))
		case name == results.Fresh && (p.spec.snapshot == nil || slices.ContainsFunc(p.workload.Scripts, isEndless)):
			return s.errorf("check", written, "it needs the spec snapshot, and a workload without forever")
		case name == results.StepBound && !bounded:
			return s.errorf("check", written, "no operation of the workload has a bound; give one with --bound METHOD=EXPR")
		case !p.checks(name):
			p.properties = append(p.properties, name)
		}
	}
	return nil
}

func (p *plan) checks(property string) bool { return slices.Contains(p.properties, property) }

func (p *plan) propertyOf(flaw explorer.Flaw) string {
	if flaw == explorer.Rejected {
		return p.spec.property
	}
	return propertyOfFlaw[flaw]
}
