package check

import (
	"context"
	"errors"
	"fmt"
	"slices"

	"github.com/snapcheck/snapcheck/internal/machine"
	"github.com/snapcheck/snapcheck/internal/native"
	"github.com/snapcheck/snapcheck/internal/native/protocol"
	"github.com/snapcheck/snapcheck/internal/results"
)

// replayNatively forces a schedule, whose replay gave the trace, on compiled code.
func (p *plan) replayNatively(ctx context.Context, s *schedule, t *results.Trace) (*results.Native, error) {
	n, err := p.force(ctx, s, t)
	if why, ok := errors.AsType[native.Unforceable](err); ok {
		return &results.Native{Outcome: results.NotForced, Reason: string(why)}, nil
	}
	return n, err
}

func (p *plan) force(ctx context.Context, s *schedule, t *results.Trace) (*results.Native, error) {
	if err := restsOnPlainMemory(s, t); err != nil {
		return nil, err
	}
	assumptions := machine.NewAssumptions(s.sharing)
	for {
		x, err := p.transcribe(s, assumptions)
		if errors.Is(err, machine.ErrRestart) {
			continue
		} else if err != nil {
			return nil, err
		}
		spellCalls(x.Events, t.Operations)
		x.Violates = slices.ContainsFunc(t.Operations, func(op results.Operation) bool { return op.Offending })
		return native.Force(ctx, x)
	}
}

// restsOnPlainMemory refuses the violations that no history of compiled code would show.
func restsOnPlainMemory(s *schedule, t *results.Trace) error {
	for _, step := range t.Steps {
		switch {
		case step.Racing:
			return native.Unforceable(fmt.Sprintf("the violation is a race on %s at %s, and plain memory has no hook to stop at; go test -race may confirm it", step.Register, step.Position))
		case step.Plain && s.property == results.StepBound && t.Operations[step.Operation].Offending:
			return native.Unforceable(fmt.Sprintf("the step count includes plain accesses, such as to %s at %s, which have no hook to count them", step.Register, step.Position))
		}
	}
	return nil
}

// spellCalls words each call as the trace does. The trace may lack those of later laps.
func spellCalls(events []native.Event, operations []results.Operation) {
	for i := range events {
		if e := &events[i]; e.Kind == protocol.Call && len(operations) > 0 {
			e.Spelled, operations = operations[0].Call(), operations[1:]
		} else if e.Kind == protocol.Call {
			e.Spelled = e.Method
		}
	}
}
