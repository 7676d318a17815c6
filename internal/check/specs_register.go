package check

import (
	"go/types"

	"github.com/snapcheck/snapcheck/internal/machine"
	"github.com/snapcheck/snapcheck/internal/results"
	"github.com/snapcheck/snapcheck/internal/spec"
)

// The weaker specs give their names to their properties.
const (
	regularRegister = "regular-register"
	safeRegister    = "safe-register"
)

var registerBinders = []binder{
	{"register", []string{"Read", "Write"}, bindAtomicRegister},
	{regularRegister, []string{"Read", "Write"}, bindRegularRegister},
	{safeRegister, []string{"Read", "Write"}, bindSafeRegister},
}

func bindAtomicRegister(_ *plan, methods *methodSet) (specification, error) {
	shape, err := fitRegister(methods)
	return shape.specification(results.Linearizable, func(procs int) spec.Automaton {
		return spec.Linearizable(spec.Register(), procs)
	}), err
}

func bindRegularRegister(_ *plan, methods *methodSet) (specification, error) {
	shape, err := fitRegister(methods)
	return shape.specification(regularRegister, spec.RegularRegister), err
}

func bindSafeRegister(p *plan, methods *methodSet) (specification, error) {
	shape, err := fitRegister(methods)
	return shape.specification(safeRegister, func(procs int) spec.Automaton {
		// The plan has the range that the user gave. One that auto tries is no domain.
		return spec.SafeRegister(procs, shape.domain(p.workload.Values.Range))
	}), err
}

// registerShape is an object's Read and Write.
type registerShape struct {
	read, write machine.Operation
	boolean     bool
}

func fitRegister(set *methodSet) (registerShape, error) {
	read, err := set.forRole("Read")
	if err != nil {
		return registerShape{}, err
	}
	write, err := set.forRole("Write")
	if err != nil {
		return registerShape{}, err
	}
	returns := plainResults(read)
	if len(read.Params) > 1 || !takesIntegers(read) || len(returns) != 1 || !isInteger(returns[0]) && !isBoolRegisterValue(returns[0]) {
		return registerShape{}, misshapen(read, "func(i) or func(), returning an integer or a bool")
	}
	shape := registerShape{set.withCaller(read, "Read"), set.operation(write, "Write"), isBoolRegisterValue(returns[0])}
	if len(write.Params) > 1 {
		shape.write = set.withCaller(write, "Write")
	}
	values, fits := 0, len(plainResults(write)) == 0
	for i, param := range shape.write.Params {
		typ := write.Signature.Params().At(i).Type()
		if param.Kind != machine.ProcessID {
			values++
		}
		if param.Kind != machine.ProcessID && shape.boolean {
			fits = fits && isBoolRegisterValue(typ)
		} else {
			fits = fits && isInteger(typ)
		}
	}
	if values != 1 || !fits {
		return registerShape{}, misshapen(write, "func(i, v) or func(v), taking the kind of value that "+read.Name+" returns, and returning at most an error")
	}
	return shape, nil
}

func isBoolRegisterValue(t types.Type) bool {
	return types.Identical(t.Underlying(), types.Typ[types.Bool])
}

func (r registerShape) specification(property string, automaton func(procs int) spec.Automaton) specification {
	return specification{
		property: property, operations: []machine.Operation{r.read, r.write},
		automaton: func(w machine.Workload, _ *machine.Assumptions) (spec.Automaton, error) {
			return automaton(len(w.Scripts)), nil
		},
	}
}

// domain is 0 and the values that Write may be given, or nil if they have no limit.
func (r registerShape) domain(valueRange int) []int64 {
	if r.boolean {
		return []int64{0, 1}
	}
	for _, param := range r.write.Params {
		if param.Kind == machine.Chosen {
			return append([]int64{0}, param.Choices...)
		}
	}
	var domain []int64
	for v := range valueRange {
		domain = append(domain, int64(v))
	}
	return domain
}
