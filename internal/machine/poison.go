package machine

import (
	"golang.org/x/tools/go/ssa"
)

// skipFailed abandons the instruction of a package initialiser that failed, and
// poisons what it might have set. It reports whether the initialiser can go on.
func (t *thread) skipFailed(pkg *ssa.Package, cause error) bool {
	const initialiser = 1 // its frame
	if len(t.frames) > initialiser && (len(t.frames) > initialiser+1 || t.status == running || t.status == waiting) {
		for len(t.frames) > initialiser+1 {
			t.pop()
		}
		f := t.top()
		switch in := f.fn.code[f.pc-1].source.(type) {
		case *ssa.If, *ssa.Jump:
		default:
			t.poisonEffects(in, cause)
			t.log = t.log[:0]
			return true
		}
	}
	for _, member := range pkg.Members {
		if g, ok := member.(*ssa.Global); ok {
			t.poisonGlobal(g, cause)
		}
	}
	return false
}

func (t *thread) poisonEffects(in ssa.Instruction, cause error) {
	f := t.top()
	registers := func(v ssa.Value) []word {
		s := f.fn.liveness.spans[v]
		return t.stack[f.base+s.start:][:s.size]
	}
	// The first failure in a chain is the one that the user can act on.
	for _, operand := range in.Operands(nil) {
		if r := registers(*operand); len(r) > 0 && r[0].kind == poisoned {
			cause = t.prog.failures.at(int(r[0].ref))
		}
	}
	seen := map[*ssa.Function]bool{}
	for _, operand := range in.Operands(nil) {
		for _, w := range registers(*operand) {
			if w.kind == private && t.heap[w.ref].addressable() {
				t.heap[w.ref].failure = cause
			}
		}
		if _, isLoad := in.(*ssa.UnOp); !isLoad {
			t.poisonMentioned(*operand, cause, seen)
		}
	}
	if v, ok := in.(ssa.Value); ok {
		poison := word{kind: poisoned, ref: int32(t.prog.failures.add(cause))}
		for i, r := 0, registers(v); i < len(r); i++ {
			r[i] = poison
		}
	}
}

// poisonMentioned poisons a variable, or all that a function's code could change.
func (t *thread) poisonMentioned(v ssa.Value, cause error, seen map[*ssa.Function]bool) {
	switch v := v.(type) {
	case *ssa.Global:
		t.poisonGlobal(v, cause)
	case *ssa.Function:
		// Standard packages guard their own state, and much of it is tables that they only read.
		if pkg := packageOf(v); seen[v] || !t.prog.isUser[pkg] {
			return
		}
		seen[v] = true
		t.prog.source.SSA.Package(packageOf(v)).Build()
		for _, b := range v.Blocks {
			for _, in := range b.Instrs {
				if _, isDebug := in.(*ssa.DebugRef); isDebug || onlyReads(in) {
					continue
				}
				for _, operand := range in.Operands(nil) {
					t.poisonMentioned(*operand, cause, seen)
				}
			}
		}
	}
}

func (t *thread) poisonGlobal(g *ssa.Global, cause error) {
	if t.setup.started[g.Pkg] {
		t.heap[t.setupGlobal(t.prog.global(g).ref).ref].failure = cause
	}
}
