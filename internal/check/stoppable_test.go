package check

import (
	"context"
	"errors"
	"testing"

	"github.com/snapcheck/snapcheck/internal/budget"
	"github.com/snapcheck/snapcheck/internal/spec"
)

func TestSpecificationStopsWithTheBudget(t *testing.T) {
	type plain struct{ spec.Automaton }
	for _, inner := range []spec.Automaton{spec.Anything(), plain{spec.Anything()}} {
		ctx, cancel := context.WithCancelCause(t.Context())
		a := stoppable(ctx, inner)
		_, want := inner.(spec.Forgetful)
		if _, got := a.(spec.Forgetful); got != want {
			t.Errorf("%T: Forgetful is %v, want %v", inner, got, want)
		}
		if _, ok, err := a.Next(a.Start(), spec.Event{}); !ok || err != nil {
			t.Errorf("%T within the budget: got %v, %v", inner, ok, err)
		}
		cancel(budget.ErrMemory)
		if _, _, err := a.Next(a.Start(), spec.Event{}); !errors.Is(err, budget.ErrMemory) {
			t.Errorf("%T past the budget: got %v", inner, err)
		}
	}
}
