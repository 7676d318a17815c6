package machine

import (
	"go/ast"
	"go/token"
	"slices"

	"golang.org/x/tools/go/ssa"
)

// inCompiledOrder returns the instructions of each block as Go's compiler runs them.
// The language fixes the order of a statement's calls, but not when its variables are
// read. SSA reads them from left to right, and the compiler as late as it can, so
// that `return s.n, s.unlock()` reads outside the lock.
func inCompiledOrder(f *ssa.Function, isUsers bool) [][]ssa.Instruction {
	var statements []ast.Node // each before those inside it
	if isUsers && f.Syntax() != nil {
		for node := range ast.Preorder(f.Syntax()) {
			switch node.(type) {
			case ast.Stmt, *ast.ValueSpec:
				statements = append(statements, node)
			}
		}
	}
	blocks := make([][]ssa.Instruction, len(f.Blocks))
	for i, b := range f.Blocks {
		if blocks[i] = b.Instrs; statements != nil {
			blocks[i] = delayReads(b.Instrs, statements)
		}
	}
	return blocks
}

func delayReads(block []ssa.Instruction, statements []ast.Node) []ssa.Instruction {
	var q readQueue
	var current ast.Node
	for _, in := range block {
		if s := innermost(statements, in.Pos()); s != nil && s != current {
			q.releaseAll()
			current = s
		}
		switch timingOf(in) {
		case late:
			q.held = append(q.held, in)
		case inTurn:
			q.release(in)
		case last:
			q.releaseAll()
			q.done = append(q.done, in)
		}
	}
	return q.done // the block's jump has released the rest
}

func innermost(statements []ast.Node, pos token.Pos) ast.Node {
	for _, s := range slices.Backward(statements) {
		if s.Pos() <= pos && pos < s.End() {
			return s
		}
	}
	return nil
}

// timing is when the compiler evaluates a part of a statement.
type timing uint8

const (
	late   timing = iota // when something needs its value
	inTurn               // from left to right, as calls are
	last                 // it ends the evaluation
)

func timingOf(in ssa.Instruction) timing {
	switch in := in.(type) {
	case *ssa.UnOp:
		if in.Op == token.ARROW {
			return inTurn
		}
		return late
	case *ssa.Convert:
		if isBasicSlice(in.Type()) {
			return inTurn
		}
		return late
	case *ssa.DebugRef, *ssa.BinOp, *ssa.FieldAddr, *ssa.IndexAddr, *ssa.Field, *ssa.Index, *ssa.Lookup, *ssa.Extract,
		*ssa.ChangeType, *ssa.ChangeInterface, *ssa.MakeInterface:
		return late
	case *ssa.Call, *ssa.Alloc, *ssa.TypeAssert, *ssa.MakeSlice, *ssa.MakeMap, *ssa.MakeChan, *ssa.MakeClosure:
		return inTurn
	case *ssa.Store:
		if literalOf(in.Addr) != nil {
			return late
		}
	case *ssa.Slice:
		if literalOf(in.X) != nil {
			return late
		}
		return inTurn
	}
	return last
}

// literalOf returns the literal, or the array of variadic arguments, that an address is in.
func literalOf(address ssa.Value) *ssa.Alloc {
	switch v := address.(type) {
	case *ssa.IndexAddr:
		return literalOf(v.X)
	case *ssa.FieldAddr:
		return literalOf(v.X)
	case *ssa.Alloc:
		if v.Comment == "varargs" || v.Comment == "complit" || v.Comment == "slicelit" {
			return v
		}
	}
	return nil
}

// readQueue holds instructions back, in their order.
type readQueue struct{ held, done []ssa.Instruction }

func (q *readQueue) releaseAll() { q.done, q.held = append(q.done, q.held...), nil }

// release runs in, after what it depends on.
func (q *readQueue) release(in ssa.Instruction) {
	needed := []ssa.Instruction{in}
	for i, held := range slices.Backward(slices.Clone(q.held)) {
		if slices.ContainsFunc(needed, func(user ssa.Instruction) bool { return uses(user, held) }) {
			needed, q.held = append(needed, held), slices.Delete(q.held, i, i+1)
		}
	}
	slices.Reverse(needed)
	q.done = append(q.done, needed...)
}

// uses reports whether user needs the value of source, or the literal that source fills.
func uses(user, source ssa.Instruction) bool {
	return slices.ContainsFunc(user.Operands(nil), func(operand *ssa.Value) bool {
		if store, ok := source.(*ssa.Store); ok {
			return literalOf(*operand) == literalOf(store.Addr)
		}
		value, ok := source.(ssa.Value)
		return ok && *operand == value
	})
}
