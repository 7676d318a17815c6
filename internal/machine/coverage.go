package machine

import (
	"go/ast"
	"go/token"
	"go/types"
	"slices"
	"sync/atomic"

	"golang.org/x/tools/go/ssa"
)

// branch is one arm of an if.
type branch struct {
	source *ssa.If
	arm    int
	taken  atomic.Bool // by an operation
}

// Arm is one outcome of a condition in the checked package, or the entry of a function.
type Arm struct {
	Pos       token.Position
	Function  string
	Condition string // empty for an entry, or where the source spells none
	Outcome   bool
	Entry     bool
	Taken     bool
	Lines     []int // that run only if it is taken
}

// Arms lists those of the functions that operations have entered, and of all
// that those name. Each instance of a generic function has its own.
func (p *Program) Arms() []Arm {
	var queue []*function
	for _, f := range p.functions.all() {
		if f != nil && f.entered.Load() && p.isChecked(f.source) {
			queue = append(queue, f)
		}
	}
	var arms []Arm
	for i := 0; i != len(queue); i++ { // the queue grows
		f := queue[i].ready()
		if f.liveness == nil {
			continue
		}
		name := baseName(f.source)
		arms = append(arms, Arm{
			Pos: p.source.Fset.Position(f.source.Pos()), Function: name, Entry: true, Taken: f.entered.Load(), Lines: p.linesUnder(f, f.source.Blocks[0]),
		})
		for _, b := range f.coverage {
			if arm := p.describeArm(f, b); arm.Pos.IsValid() && (arm.Condition != "" || arm.Lines != nil) {
				arms = append(arms, arm)
			}
		}
		for _, in := range f.code {
			if in.source == nil {
				continue
			}
			for _, operand := range in.source.Operands(nil) {
				if named, ok := (*operand).(*ssa.Function); ok && p.isChecked(named) && !slices.Contains(queue, p.function(named)) {
					queue = append(queue, p.function(named))
				}
			}
		}
	}
	return arms
}

func (p *Program) isChecked(f *ssa.Function) bool {
	return f != nil && f.Syntax() != nil && packageOf(f) == p.source.Main.Pkg
}

func (p *Program) describeArm(f *function, b *branch) Arm {
	arm, block := Arm{Function: baseName(f.source), Outcome: b.arm == 0, Taken: b.taken.Load()}, b.source.Block()
	var condition ast.Expr
	for _, in := range block.Instrs {
		if ref, ok := in.(*ssa.DebugRef); ok && ref.X == b.source.Cond {
			condition = ref.Expr
		}
	}
	// A loop's body and exit have two ways in, of which either is enough.
	if to := block.Succs[b.arm]; len(to.Preds) == 1 {
		arm.Lines = p.linesUnder(f, to)
	}
	if condition != nil {
		arm.Pos, arm.Condition = p.source.Fset.Position(condition.Pos()), types.ExprString(condition)
	} else if arm.Lines != nil {
		arm.Pos = p.source.Fset.Position(f.source.Pos())
		arm.Pos.Line, arm.Pos.Column = arm.Lines[0], 0
	}
	return arm
}

// linesUnder lists the lines whose code is all in the blocks that top dominates.
func (p *Program) linesUnder(f *function, top *ssa.BasicBlock) []int {
	var inside, outside []int
	for _, in := range f.code {
		if in.source == nil || !in.source.Pos().IsValid() {
			continue
		}
		if line := p.source.Fset.Position(in.source.Pos()).Line; top.Dominates(in.source.Block()) {
			inside = append(inside, line)
		} else {
			outside = append(outside, line)
		}
	}
	slices.Sort(inside)
	if inside = slices.DeleteFunc(slices.Compact(inside), func(line int) bool { return slices.Contains(outside, line) }); len(inside) == 0 {
		return nil
	}
	return inside
}
