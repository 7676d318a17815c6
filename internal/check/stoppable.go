package check

import (
	"context"

	"github.com/snapcheck/snapcheck/internal/spec"
)

// stoppable makes an automaton fail once ctx has ended. A search looks at its
// budgets between states, but with many processes the specification can spend
// minutes and gigabytes on the successors of one. Cached transitions pay nothing.
func stoppable(ctx context.Context, a spec.Automaton) spec.Automaton {
	s := stoppableAutomaton{a, ctx}
	if f, ok := a.(spec.Forgetful); ok {
		return stoppableForgetful{f, s}
	}
	return s
}

type stoppableAutomaton struct {
	spec.Automaton
	ctx context.Context
}

func (a stoppableAutomaton) Next(s spec.State, e spec.Event) (spec.State, bool, error) {
	if a.ctx.Err() != nil {
		return "", false, context.Cause(a.ctx)
	}
	return a.Automaton.Next(s, e)
}

type stoppableForgetful struct {
	spec.Forgetful
	guard stoppableAutomaton
}

func (a stoppableForgetful) Next(s spec.State, e spec.Event) (spec.State, bool, error) {
	return a.guard.Next(s, e)
}
