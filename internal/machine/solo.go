package machine

import (
	"slices"
	"sync"

	"github.com/snapcheck/snapcheck/internal/spec"
)

// solo is an object that one goroutine uses. Its state is that thread's encoding.
type solo struct {
	world   *World
	isModel bool
	threads sync.Pool
}

// Sequential returns the behaviour of the checked object, or of its model, when
// it runs one call at a time.
func (p *Program) Sequential(model bool, workload Workload, assumptions *Assumptions) (spec.Sequential, error) {
	object := &p.source.Object
	if model {
		object = p.source.Model
	}
	w, err := p.newWorld(object, workload, assumptions, mode{solo: true})
	if err != nil {
		return nil, err
	}
	s := &solo{world: w, isModel: model}
	s.threads.New = func() any { return w.newThread() }
	return s, nil
}

func (s *solo) Start() spec.State { return spec.State(s.world.newThread().encode()) }

func (s *solo) Key(_ spec.Call, r spec.Result) string { return r.Text }

func (s *solo) Apply(state spec.State, c spec.Call) ([]spec.Outcome, error) {
	t := s.threads.Get().(*thread)
	defer s.threads.Put(t)
	op := s.world.operations[slices.IndexFunc(s.world.operations, func(op *operation) bool { return op.Role == c.Method })]
	t.decode(string(state))
	t.process = c.Process
	e := enumeration{solo: s, t: t, op: op}
	if err := e.record(t.call(op, c.Args)); err != nil {
		return nil, err
	}
	for i := 0; i != len(e.choices); i++ { // the list grows
		for option := range e.choices[i].options {
			t.decode(e.choices[i].state)
			if err := e.record(t.resume(number(option))); err != nil {
				return nil, err
			}
		}
	}
	return e.outcomes, nil
}

// enumeration gathers the outcomes of one call, over all of its choices.
type enumeration struct {
	*solo
	t        *thread
	op       *operation
	outcomes []spec.Outcome
	choices  []openChoice
	seen     map[string]bool
}

type openChoice struct {
	state   string
	options int
}

// record notes where the thread stopped. A call that waits or spins has no
// outcome. Nor has one that panics: the search reports that panic itself.
func (e *enumeration) record(err error) error {
	switch t := e.t; {
	case err != nil:
		return err
	case t.status == returned:
		t.process = 0
		if o := (spec.Outcome{State: spec.State(t.encode()), Result: t.outcome.result.Text}); !slices.Contains(e.outcomes, o) {
			e.outcomes = append(e.outcomes, o)
		}
	case t.status == choosing && len(e.choices) == maxChoices, t.status == exhausted:
		return t.stuck(e.op.Method + ", run alone,")
	case t.status == choosing:
		if e.seen == nil {
			e.seen = map[string]bool{}
		}
		if state := string(t.encode()); !e.seen[state] {
			e.seen[state] = true
			e.choices = append(e.choices, openChoice{state, t.options})
		}
	case t.status == panicked && e.isModel:
		return t.stuck("the model's " + e.op.Method)
	}
	return nil
}
