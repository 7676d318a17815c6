package machine

import (
	"slices"

	"golang.org/x/tools/go/ssa"
)

// slice is the part of a function that can affect an execution. The rest is not
// run, so a counter that only decides when to yield, or what to print, is no
// part of the state.
type slice struct {
	needed map[ssa.Instruction]bool
	exits  map[*ssa.If]int // the arm that an unneeded branch takes
}

func (p *Program) slice(f *ssa.Function) slice {
	s := slice{map[ssa.Instruction]bool{}, map[*ssa.If]int{}}
	var branches []*ssa.If
	for _, b := range f.Blocks {
		for _, in := range b.Instrs {
			if branch, ok := in.(*ssa.If); ok {
				branches = append(branches, branch)
			} else if p.hasEffect(in, nil) {
				s.need(in)
			}
		}
	}
	for {
		failed := map[*ssa.BasicBlock]region{}
		for _, branch := range branches {
			if s.needed[branch] {
				continue
			}
			if r := s.regionAfter(branch.Block()); s.makesNoDifference(branch.Block(), r) {
				s.exits[branch] = r.quickestArm
			} else {
				failed[branch.Block()] = r
			}
		}
		if len(failed) == 0 {
			return s
		}
		s.needLast(branches, failed)
	}
}

// needLast marks the failed branches that no other follows. An earlier one may
// have failed only because its region ran on through a later one.
func (s slice) needLast(branches []*ssa.If, failed map[*ssa.BasicBlock]region) {
	var fallback *ssa.If
	marked := false
	for _, branch := range branches {
		r, ok := failed[branch.Block()]
		if !ok {
			continue
		}
		fallback = branch
		if !slices.ContainsFunc(r.blocks, func(b *ssa.BasicBlock) bool { _, ok := failed[b]; return ok && b != branch.Block() }) {
			s.need(branch)
			marked = true
		}
	}
	if !marked {
		s.need(fallback)
	}
}

func (s slice) need(in ssa.Instruction) {
	if s.needed[in] {
		return
	}
	s.needed[in] = true
	for _, operand := range in.Operands(nil) {
		if from, ok := (*operand).(ssa.Instruction); ok {
			s.need(from)
		}
	}
}

// region is what can follow a branch before anything needed is done.
type region struct {
	blocks      []*ssa.BasicBlock // with nothing needed in them
	ends        []*ssa.BasicBlock
	quickestArm int // to the first end
}

func (s slice) regionAfter(branch *ssa.BasicBlock) region {
	type arrival struct {
		block *ssa.BasicBlock
		arm   int
	}
	var r region
	seen := map[*ssa.BasicBlock]bool{}
	for queue := []arrival{{branch.Succs[0], 0}, {branch.Succs[1], 1}}; len(queue) > 0; queue = queue[1:] {
		b, arm := queue[0].block, queue[0].arm
		switch {
		case seen[b]:
		case slices.ContainsFunc(b.Instrs, func(in ssa.Instruction) bool { return s.needed[in] }):
			if r.ends = append(r.ends, b); len(r.ends) == 1 {
				r.quickestArm = arm
			}
		default:
			r.blocks = append(r.blocks, b)
			for _, next := range b.Succs {
				queue = append(queue, arrival{next, arm})
			}
		}
		seen[b] = true
	}
	return r
}

// makesNoDifference reports whether every way through a region comes to one
// block, with the same values.
func (s slice) makesNoDifference(branch *ssa.BasicBlock, r region) bool {
	if len(r.ends) != 1 || !alwaysLeaves(r.blocks) {
		return false
	}
	end := r.ends[0]
	for _, in := range end.Instrs {
		phi, ok := in.(*ssa.Phi)
		if !ok || !s.needed[phi] {
			continue
		}
		var value ssa.Value
		for i, from := range end.Preds {
			if from != branch && !slices.Contains(r.blocks, from) {
				continue
			}
			if value != nil && value != phi.Edges[i] {
				return false
			}
			value = phi.Edges[i]
		}
	}
	return true
}
