package mutate

import (
	"fmt"
	"go/ast"
	"go/token"
	"go/types"
	"slices"
)

// hoistFrom moves each statement of a retry loop that can stand before the loop there.
func (c *collector) hoistFrom(loop ast.Stmt) {
	var body *ast.BlockStmt
	var counted bool
	switch s := unlabelled(loop).(type) {
	case *ast.ForStmt:
		body, counted = s.Body, s.Cond != nil && s.Post != nil
	case *ast.RangeStmt:
		body, counted = s.Body, true
	default:
		return
	}
	// A counted loop retries if it can succeed early, and what it repeats is accesses.
	if counted && !contains(body, isJump) {
		return
	}
	for _, statement := range body.List {
		if !c.canHoist(statement, loop) || counted && !c.shared.accesses(statement) {
			continue
		}
		// On the loop's own line, the statement moves no other.
		before, after := c.text(statement)+"; ", ""
		if c.hidesName(statement, loop) {
			before, after = "{ "+before, " }"
		}
		c.add(Hoist, fmt.Sprintf("hoist out of the loop at line %d", c.line(loop.Pos())), statement,
			spelling{insert(loop.Pos(), before), replace(statement, ""), insert(loop.End(), after)})
	}
}

func (c *collector) canHoist(statement, loop ast.Stmt) bool {
	switch statement.(type) {
	case *ast.AssignStmt, *ast.DeclStmt, *ast.IncDecStmt, *ast.ForStmt, *ast.RangeStmt, *ast.IfStmt:
	case *ast.ExprStmt:
		if !c.shared.accesses(statement) {
			return false
		}
	default:
		return false
	}
	needsLoop := func(node ast.Node) bool {
		name, ok := node.(*ast.Ident)
		if !ok || c.info.Uses[name] == nil || c.info.Uses[name].Pkg() != c.pkg {
			return isJump(node)
		}
		declared := c.info.Uses[name].Pos()
		return loop.Pos() <= declared && declared < statement.Pos()
	}
	// What the statement passes must not come to mean its variables.
	captured := func(node ast.Node) bool {
		name, ok := node.(*ast.Ident)
		v, isVariable := c.info.Uses[name].(*types.Var)
		return ok && isVariable && !v.IsField() && name.Pos() < statement.Pos() && slices.Contains(declaredBy(statement), name.Name)
	}
	return !c.isAssertion(statement) && !contains(statement, needsLoop) && !contains(loop, captured)
}

// hidesName reports whether a statement declares a name that has another meaning outside the loop.
func (c *collector) hidesName(statement, loop ast.Stmt) bool {
	scope := c.pkg.Scope().Innermost(loop.Pos() - 1)
	return slices.ContainsFunc(declaredBy(statement), func(name string) bool {
		_, object := scope.LookupParent(name, token.NoPos)
		return object != nil
	})
}

func isJump(node ast.Node) bool {
	switch node.(type) {
	case *ast.ReturnStmt, *ast.BranchStmt:
		return true
	}
	return false
}

func isBreak(node ast.Node) bool {
	branch, ok := node.(*ast.BranchStmt)
	return ok && branch.Tok == token.BREAK
}
