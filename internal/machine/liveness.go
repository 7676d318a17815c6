package machine

import (
	"math/big"
	"slices"

	"golang.org/x/tools/go/ssa"
)

// span is the registers of one SSA value.
type span struct {
	start reg
	size  int
	index int // among the function's variables
}

// liveness knows which values of a function may still be read.
type liveness struct {
	slice
	blocks [][]ssa.Instruction // in the order in which they run
	spans  map[ssa.Value]span  // constants have none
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
	for _, in := range slices.Backward(l.blocks[b.Index][i:]) {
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
		live = l.before(in.Block(), slices.Index(l.blocks[in.Block().Index], in))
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
