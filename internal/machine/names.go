package machine

import (
	"cmp"
	"go/token"
	"go/types"
	"slices"

	"golang.org/x/tools/go/ssa"
)

// namedValue is the SSA value that holds a source variable, or its address.
type namedValue struct {
	name      string
	value     ssa.Value
	isAddress bool
	declared  token.Pos
}

// namedValues finds the variables that have a value before pc, in source order.
// The nearest mention of a name among the dominating instructions holds it.
func (f *function) namedValues(pc int32) []namedValue {
	var found []namedValue
	seen := map[string]bool{"_": true}
	note := func(v namedValue) {
		if _, inFrame := f.liveness.spans[v.value]; !seen[v.name] && inFrame && token.IsIdentifier(v.name) {
			found = append(found, v)
		}
		seen[v.name] = true
	}
	if current := f.code[pc].source; current != nil {
		at := f.code[pc].site
		before := current.Block().Instrs[:slices.Index(current.Block().Instrs, current)]
		for b := current.Block(); ; before = b.Instrs {
			for _, in := range slices.Backward(before) {
				if v, ok := nameIn(in, at); ok {
					note(v)
				}
			}
			if b = b.Idom(); b == nil {
				break
			}
		}
	}
	for _, v := range f.source.Params {
		note(namedValue{v.Name(), v, false, v.Pos()})
	}
	for _, v := range f.source.FreeVars {
		note(namedValue{v.Name(), v, true, v.Pos()})
	}
	slices.SortStableFunc(found, func(a, b namedValue) int { return cmp.Compare(a.declared, b.declared) })
	return found
}

// nameIn reads the variable that an instruction mentions, if it is in scope at a site.
func nameIn(in ssa.Instruction, at *site) (namedValue, bool) {
	switch in := in.(type) {
	case *ssa.Phi:
		return namedValue{in.Comment, in, false, in.Pos()}, in.Pos().IsValid() && in.Comment != "rangeindex"
	case *ssa.DebugRef:
		v, ok := in.Object().(*types.Var)
		if !ok || v.IsField() || v.Parent() == nil || v.Parent() == v.Pkg().Scope() || at != nil && !v.Parent().Contains(at.pos) {
			return namedValue{}, false
		}
		if load, ok := in.X.(*ssa.UnOp); ok && load.Op == token.MUL && load.X.Pos() == v.Pos() {
			return namedValue{v.Name(), load.X, true, v.Pos()}, true
		}
		return namedValue{v.Name(), in.X, in.IsAddr, v.Pos()}, true
	}
	return namedValue{}, false
}
