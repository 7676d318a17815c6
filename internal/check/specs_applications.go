package check

import (
	"go/types"
	"slices"

	"github.com/snapcheck/snapcheck/internal/load"
	"github.com/snapcheck/snapcheck/internal/machine"
	"github.com/snapcheck/snapcheck/internal/spec"
)

// applicationBinders are the objects in Section 5 of Dwork et al., "Time-Lapse Snapshots".
var applicationBinders = []binder{
	applicationBinder("timestamps", spec.Timestamps,
		roleShape{"Label", 1, nil, "func(i, v) or func(v) on integers, returning at most an error"},
		roleShape{"Scan", 0, []typeTest{isIntegerList, isIntegerList}, "func(i) or func(), returning two lists of integers: the values and the order"}),
	applicationBinder("weak-counter", spec.WeakCounter,
		roleShape{"Increment", 0, nil, "func(i) or func(), returning at most an error"},
		roleShape{"Decrement", 0, nil, "func(i) or func(), returning at most an error"},
		roleShape{"Read", 0, []typeTest{isInteger}, "func(i) or func(), returning an integer"}),
	applicationBinder("shared-coin", func(int) spec.Automaton { return spec.SharedCoin() },
		roleShape{"Flip", 0, []typeTest{isInteger}, "func(i) or func(), returning an integer"}),
	applicationBinder("consensus", func(int) spec.Automaton { return spec.Consensus() },
		roleShape{"Propose", 1, []typeTest{isInteger}, "func(i, v) or func(v) on integers, returning an integer"}),
}

type typeTest func(types.Type) bool

// roleShape is the signature that a spec needs of one operation.
type roleShape struct {
	role    string
	args    int // integers, besides an optional process number
	results []typeTest
	want    string // the same in words
}

func (s roleShape) fits(m load.Method) bool {
	return (len(m.Params) == s.args || len(m.Params) == s.args+1) && takesIntegers(m) &&
		slices.EqualFunc(s.results, plainResults(m), func(test typeTest, t types.Type) bool { return test(t) })
}

// applicationBinder binds a spec whose property has its name.
func applicationBinder(name string, automaton func(procs int) spec.Automaton, shapes ...roleShape) binder {
	b := binder{name: name}
	for _, shape := range shapes {
		b.roles = append(b.roles, shape.role)
	}
	b.bind = func(_ *plan, methods *methodSet) (specification, error) {
		bound := specification{
			property: name,
			automaton: func(w machine.Workload, _ *machine.Assumptions) (spec.Automaton, error) {
				return automaton(len(w.Scripts)), nil
			},
		}
		for _, shape := range shapes {
			m, err := methods.forRole(shape.role)
			if err != nil {
				return bound, err
			}
			if !shape.fits(m) {
				return bound, misshapen(m, shape.want)
			}
			op := methods.operation(m, shape.role)
			if len(m.Params) > shape.args {
				op = methods.withCaller(m, shape.role)
			}
			bound.operations = append(bound.operations, op)
		}
		return bound, nil
	}
	return b
}
