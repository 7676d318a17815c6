package check

import (
	"fmt"
	"go/types"
	"slices"

	"github.com/snapcheck/snapcheck/internal/load"
	"github.com/snapcheck/snapcheck/internal/machine"
)

// snapshotOperations fits Scan and Update.
func snapshotOperations(set *methodSet, words int) (operations []machine.Operation, multiWriter bool, err error) {
	scan, err := set.forRole("Scan")
	if err != nil {
		return nil, false, err
	}
	update, err := set.forRole("Update")
	if err != nil {
		return nil, false, err
	}
	if returns := plainResults(scan); len(scan.Params) > 1 || !takesIntegers(scan) || len(returns) != 1 || !isIntegerList(returns[0]) {
		return nil, false, misshapen(scan, "func(i) or func(), returning a slice or array of integers")
	}
	if len(update.Params) < 2 || len(update.Params) > 3 || !takesIntegers(update) || len(plainResults(update)) > 0 {
		return nil, false, misshapen(update, "func(i, v) or func(i, k, v) on integers, returning at most an error")
	}
	scanOp, updateOp := set.withCaller(scan, "Scan"), set.withCaller(update, "Update")
	if multiWriter = len(update.Params) == 3; multiWriter {
		k := &updateOp.Params[slices.IndexFunc(updateOp.Params, func(p machine.Param) bool { return p.Kind != machine.ProcessID })]
		if k.Kind == machine.Written {
			k.Kind = machine.Chosen
			for word := range words {
				k.Choices = append(k.Choices, int64(word))
			}
		}
	}
	return []machine.Operation{scanOp, updateOp}, multiWriter, nil
}

// withCaller makes an operation whose first parameter is the process number,
// unless --pid names another.
func (set *methodSet) withCaller(m load.Method, role string) machine.Operation {
	op := set.operation(m, role)
	if len(op.Params) > 0 && (set.pid == "" || !slices.Contains(m.Params, set.pid)) {
		op.Params[0] = machine.Param{Kind: machine.ProcessID}
	}
	return op
}

func misshapen(m load.Method, want string) error {
	return fmt.Errorf("%s is %s, but must be %s; any other shape needs a wrapper, added with --with", m.Name, signature(m), want)
}

func signature(m load.Method) string { return types.TypeString(m.Signature, (*types.Package).Name) }

// plainResults lists a method's results, without a trailing error.
func plainResults(m load.Method) []types.Type {
	var list []types.Type
	for result := range m.Signature.Results().Variables() {
		list = append(list, result.Type())
	}
	if last := len(list) - 1; last >= 0 && types.Identical(list[last], types.Universe.Lookup("error").Type()) {
		return list[:last]
	}
	return list
}

func takesIntegers(m load.Method) bool {
	for param := range m.Signature.Params().Variables() {
		if !isInteger(param.Type()) {
			return false
		}
	}
	return true
}

func isInteger(t types.Type) bool {
	basic, ok := t.Underlying().(*types.Basic)
	return ok && basic.Info()&types.IsInteger != 0
}

func isIntegerList(t types.Type) bool {
	switch list := t.Underlying().(type) {
	case *types.Slice:
		return isInteger(list.Elem())
	case *types.Array:
		return isInteger(list.Elem())
	}
	return false
}
