package machine

import (
	"go/token"
	"go/types"
	"slices"

	"golang.org/x/tools/go/ssa"
)

func (p *Program) hasEffect(in ssa.Instruction, callers []*ssa.Function) bool {
	switch in := in.(type) {
	case *ssa.DebugRef, *ssa.Jump, *ssa.Phi, *ssa.Extract, *ssa.Field, *ssa.ChangeType, *ssa.ChangeInterface,
		*ssa.MakeInterface, *ssa.MakeClosure, *ssa.Alloc:
		return false
	case *ssa.Convert:
		return !isBasic(in.Type(), types.IsNumeric) || !isBasic(in.X.Type(), types.IsNumeric)
	case *ssa.UnOp:
		// SSA loads the array of "for i := range array", which Go does not.
		if _, isArray := in.Type().Underlying().(*types.Array); isArray && in.Op == token.MUL {
			return isUsed(in)
		}
		return in.Op == token.ARROW || in.Op == token.MUL && !isStandardStream(in)
	case *ssa.BinOp:
		return canPanic(in)
	case *ssa.Call:
		if b, ok := in.Call.Value.(*ssa.Builtin); ok && (b.Name() == "min" || b.Name() == "max") {
			return false
		}
		if f, ok := in.Call.Value.(*ssa.Function); ok && p.isPure(f, callers) {
			return false
		}
		return !isIgnoredCall(&in.Call) || len(*in.Referrers()) > 0 && isUsed(in)
	}
	return true
}

func canPanic(in *ssa.BinOp) bool {
	if in.Op == token.QUO || in.Op == token.REM || in.Op == token.SHL || in.Op == token.SHR {
		y, constant := in.Y.(*ssa.Const)
		return !constant || y.Value == nil || y.Float64() == 0
	}
	_, isPointer := in.X.Type().Underlying().(*types.Pointer)
	return !isPointer && !isBasic(in.X.Type(), types.IsNumeric|types.IsBoolean|types.IsString)
}

func isUsed(v ssa.Value) bool {
	return slices.ContainsFunc(*v.Referrers(), func(in ssa.Instruction) bool {
		if part, ok := in.(*ssa.Extract); ok {
			return isUsed(part)
		}
		_, debug := in.(*ssa.DebugRef)
		return !debug
	})
}

func isBasic(t types.Type, info types.BasicInfo) bool {
	b, ok := t.Underlying().(*types.Basic)
	return ok && b.Info()&info != 0
}

// isPure reports whether a function of the user's always returns, and does
// nothing but compute its results.
func (p *Program) isPure(f *ssa.Function, callers []*ssa.Function) bool {
	if known, ok := p.pure.Load(f); ok {
		return known.(bool)
	}
	if !p.isUser[packageOf(f)] || isInitializer(f) || slices.Contains(callers, f) {
		return false
	}
	p.source.SSA.Package(packageOf(f)).Build()
	pure := len(f.Blocks) > 0 && alwaysLeaves(f.Blocks) && !slices.ContainsFunc(f.Blocks, func(b *ssa.BasicBlock) bool {
		return slices.ContainsFunc(b.Instrs, func(in ssa.Instruction) bool {
			switch in.(type) {
			case *ssa.If, *ssa.Return:
				return false
			}
			return p.hasEffect(in, append(slices.Clip(callers), f))
		})
	})
	p.pure.Store(f, pure)
	return pure
}

// alwaysLeaves reports whether the only cycles among some blocks are counted loops.
func alwaysLeaves(blocks []*ssa.BasicBlock) bool {
	const unseen, open, closed = 1, 2, 3
	state := map[*ssa.BasicBlock]int{}
	for _, b := range blocks {
		state[b] = unseen
	}
	var hasCycle func(b *ssa.BasicBlock) bool
	hasCycle = func(b *ssa.BasicBlock) bool {
		if state[b] != unseen {
			return state[b] == open
		}
		state[b] = open
		defer func() { state[b] = closed }()
		if isCountedLoop(b) {
			return hasCycle(b.Succs[1])
		}
		return slices.ContainsFunc(b.Succs, hasCycle)
	}
	return !slices.ContainsFunc(blocks, hasCycle)
}

// isCountedLoop recognises the test of a loop with a straight body, which counts
// up by one to a fixed limit.
func isCountedLoop(test *ssa.BasicBlock) bool {
	branch, ok := test.Instrs[len(test.Instrs)-1].(*ssa.If)
	if !ok {
		return false
	}
	less, ok := branch.Cond.(*ssa.BinOp)
	if !ok || less.Op != token.LSS || !isBasic(less.X.Type(), types.IsInteger) {
		return false
	}
	body := []*ssa.BasicBlock{test}
	for b := test.Succs[0]; b != test; b = b.Succs[0] {
		if len(b.Succs) != 1 || slices.Contains(body, b) {
			return false
		}
		body = append(body, b)
	}
	if limit, ok := less.Y.(ssa.Instruction); ok && slices.Contains(body, limit.Block()) {
		return false
	}
	counter, ok := less.X.(*ssa.Phi)
	if !ok {
		counter = incremented(less.X)
	}
	if counter == nil || !slices.Contains(body, counter.Block()) {
		return false
	}
	for i, from := range counter.Block().Preds {
		if slices.Contains(body, from) && incremented(counter.Edges[i]) != counter {
			return false
		}
	}
	return true
}

// incremented returns x if v is x+1, and otherwise nil.
func incremented(v ssa.Value) *ssa.Phi {
	if sum, ok := v.(*ssa.BinOp); ok && sum.Op == token.ADD {
		if one, ok := sum.Y.(*ssa.Const); ok && one.Value != nil && one.Value.ExactString() == "1" {
			x, _ := sum.X.(*ssa.Phi)
			return x
		}
	}
	return nil
}
