package machine

import (
	"go/token"
	"go/types"
	"math/big"
	"slices"

	"golang.org/x/tools/go/ssa"
)

// neededInstructions finds the instructions that can affect an execution. The
// rest are not run, so a counter that only decides when to yield, or what to
// print, is no part of the state.
func neededInstructions(f *ssa.Function) map[ssa.Instruction]bool {
	needed := map[ssa.Instruction]bool{}
	var need func(ssa.Instruction)
	need = func(in ssa.Instruction) {
		if needed[in] {
			return
		}
		needed[in] = true
		for _, operand := range in.Operands(nil) {
			if from, ok := (*operand).(ssa.Instruction); ok {
				need(from)
			}
		}
	}
	var branches []*ssa.If
	for _, b := range f.Blocks {
		for _, in := range b.Instrs {
			if branch, ok := in.(*ssa.If); ok {
				branches = append(branches, branch)
			} else if hasEffect(in) {
				need(in)
			}
		}
	}
	for changed := true; changed; {
		changed = false
		for _, branch := range branches {
			if !needed[branch] && !armsAgree(branch.Block(), needed) {
				need(branch)
				changed = true
			}
		}
	}
	return needed
}

func hasEffect(in ssa.Instruction) bool {
	switch in := in.(type) {
	case *ssa.DebugRef, *ssa.Jump, *ssa.Phi, *ssa.Extract, *ssa.Field, *ssa.ChangeType, *ssa.ChangeInterface,
		*ssa.MakeInterface, *ssa.MakeClosure, *ssa.Alloc:
		return false
	case *ssa.Convert:
		return !isBasic(in.Type(), types.IsNumeric) || !isBasic(in.X.Type(), types.IsNumeric)
	case *ssa.UnOp:
		return in.Op == token.ARROW || in.Op == token.MUL && !isStandardStream(in)
	case *ssa.BinOp:
		if in.Op == token.QUO || in.Op == token.REM || in.Op == token.SHL || in.Op == token.SHR {
			y, constant := in.Y.(*ssa.Const)
			return !constant || y.Value == nil || y.Float64() == 0
		}
		return !isBasic(in.X.Type(), types.IsNumeric|types.IsBoolean|types.IsString)
	case *ssa.Call:
		if b, ok := in.Call.Value.(*ssa.Builtin); ok && (b.Name() == "min" || b.Name() == "max") {
			return false
		}
		return !isIgnoredCall(&in.Call) || len(*in.Referrers()) > 0 && isUsed(in)
	}
	return true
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

// armsAgree reports whether both arms of a branch come to the same block with
// the same values, having done nothing that is needed.
func armsAgree(b *ssa.BasicBlock, needed map[ssa.Instruction]bool) bool {
	var last, next [2]*ssa.BasicBlock
	for arm := range 2 {
		last[arm], next[arm] = b, b.Succs[arm]
		for len(next[arm].Preds) == 1 && len(next[arm].Succs) == 1 &&
			!slices.ContainsFunc(next[arm].Instrs, func(in ssa.Instruction) bool { return needed[in] }) {
			last[arm], next[arm] = next[arm], next[arm].Succs[0]
		}
	}
	if next[0] != next[1] || last[0] == last[1] {
		return false
	}
	x, y := slices.Index(next[0].Preds, last[0]), slices.Index(next[0].Preds, last[1])
	return !slices.ContainsFunc(next[0].Instrs, func(in ssa.Instruction) bool {
		phi, ok := in.(*ssa.Phi)
		return ok && needed[phi] && phi.Edges[x] != phi.Edges[y]
	})
}

// span is the registers of one SSA value.
type span struct {
	start reg
	size  int
	index int // among the function's variables
}

// liveness knows which values of a function may still be read.
type liveness struct {
	needed map[ssa.Instruction]bool
	spans  map[ssa.Value]span // constants have none
	order  []ssa.Value
	in     []big.Int // by block, after its phis
	always big.Int   // what a recovery reads
}

func (l *liveness) solve(f *ssa.Function) {
	l.in = make([]big.Int, len(f.Blocks))
	for changed := true; changed; {
		changed = false
		for _, b := range slices.Backward(f.Blocks) {
			if live := l.before(b, 0); live.Cmp(&l.in[b.Index]) != 0 {
				l.in[b.Index].Set(live)
				changed = true
			}
		}
	}
	if f.Recover != nil {
		l.always.Set(&l.in[f.Recover.Index])
	}
}

func (l *liveness) mark(set *big.Int, v ssa.Value, bit uint) {
	if s, ok := l.spans[v]; ok {
		set.SetBit(set, s.index, bit)
	}
}

// before returns the values live before instruction i of b.
func (l *liveness) before(b *ssa.BasicBlock, i int) *big.Int {
	live := new(big.Int)
	for _, succ := range b.Succs {
		along := new(big.Int).Set(&l.in[succ.Index])
		var sources []ssa.Value
		for _, in := range succ.Instrs {
			if phi, ok := in.(*ssa.Phi); ok && l.needed[phi] {
				if along.Bit(l.spans[phi].index) == 1 {
					sources = append(sources, phi.Edges[slices.Index(succ.Preds, b)])
				}
				l.mark(along, phi, 0)
			}
		}
		for _, v := range sources {
			l.mark(along, v, 1)
		}
		live.Or(live, along)
	}
	var operands [8]*ssa.Value
	for _, in := range slices.Backward(b.Instrs[i:]) {
		if _, phi := in.(*ssa.Phi); phi || !l.needed[in] {
			continue
		}
		if v, ok := in.(ssa.Value); ok {
			l.mark(live, v, 0)
		}
		for _, operand := range in.Operands(operands[:0]) {
			l.mark(live, *operand, 1)
		}
	}
	return live
}

// liveValues lists the SSA values that are live before pc.
func (f *function) liveValues(pc int32) []ssa.Value {
	l := f.liveness
	live := new(big.Int)
	if in := f.code[pc].source; in != nil {
		live = l.before(in.Block(), slices.Index(in.Block().Instrs, in))
	}
	live.Or(live, &l.always)
	var values []ssa.Value
	for i, v := range l.order {
		if live.Bit(i) == 1 {
			values = append(values, v)
		}
	}
	return values
}

// liveAt lists the registers that belong to the state before pc.
func (f *function) liveAt(pc int32) []reg {
	if known := f.live[pc].Load(); known != nil {
		return *known
	}
	var regs []reg
	add := func(start reg, size int) {
		for i := range reg(size) {
			regs = append(regs, start+i)
		}
	}
	if f.liveness == nil {
		add(0, len(f.template))
	} else {
		for _, v := range f.liveValues(pc) {
			add(f.liveness.spans[v].start, f.liveness.spans[v].size)
		}
		if f.defers != noReg {
			add(f.defers, deferRegisters)
		}
	}
	f.live[pc].Store(&regs)
	return regs
}
