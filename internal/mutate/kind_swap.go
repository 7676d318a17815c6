package mutate

import (
	"fmt"
	"go/ast"
	"slices"
)

// swapNeighbours exchanges each statement that accesses shared memory with the next that does.
func (c *collector) swapNeighbours(list []ast.Stmt) {
	previous := -1
	for i, statement := range list {
		switch {
		case c.isFixed(statement):
			previous = -1
		case isDefer(statement) || !c.shared.accesses(statement):
		default:
			if previous >= 0 {
				c.swapEnds(list[previous : i+1])
			}
			previous = i
		}
	}
}

// isFixed recognises a statement that control jumps to, or may never pass.
func (c *collector) isFixed(statement ast.Stmt) bool {
	switch s := statement.(type) {
	case *ast.LabeledStmt, *ast.ReturnStmt, *ast.BranchStmt, *ast.CaseClause, *ast.CommClause:
		return true
	case *ast.ForStmt:
		return s.Cond == nil && !contains(s, isBreak)
	}
	return c.isPanic(statement)
}

// swapEnds puts the last statement of a run just before the first, or else the
// first just after the last, as the names that they declare allow.
func (c *collector) swapEnds(run []ast.Stmt) {
	end := len(run) - 1
	first, last := run[0], run[end]
	var order []ast.Stmt
	switch {
	case independent(last, run[:end]):
		order = slices.Concat(run[end:], run[:end])
	case independent(first, run[1:]):
		order = slices.Concat(run[1:], run[:1])
	default:
		return
	}
	var edits spelling
	for i, place := range run {
		edits = append(edits, replace(place, c.text(order[i])))
	}
	words := fmt.Sprintf("swap with line %d", c.line(last.Pos()))
	c.changes = append(c.changes, change{Swap, words, []ast.Node{first, last}, []spelling{edits}})
}

// independent reports whether a statement can pass others with every name keeping its meaning.
func independent(statement ast.Stmt, others []ast.Stmt) bool {
	return !slices.ContainsFunc(others, func(other ast.Stmt) bool {
		return mentions(statement, declaredBy(other)) || mentions(other, declaredBy(statement))
	})
}

// mentions ignores the names of fields and methods after a dot.
func mentions(code ast.Node, names []string) (found bool) {
	ast.Inspect(code, func(node ast.Node) bool {
		switch node := node.(type) {
		case *ast.SelectorExpr:
			found = found || mentions(node.X, names)
			return false
		case *ast.Ident:
			found = found || slices.Contains(names, node.Name)
		}
		return !found
	})
	return found
}

func isDefer(statement ast.Stmt) bool {
	_, ok := statement.(*ast.DeferStmt)
	return ok
}
