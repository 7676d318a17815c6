package mutate

import (
	"go/ast"
	"go/token"
)

// collector walks declarations, and gathers the changes of every kind.
type collector struct {
	*source
	shared  *shared
	changes []change
}

func (c *collector) add(kind Kind, words string, at ast.Node, spellings ...spelling) {
	c.changes = append(c.changes, change{kind, words, []ast.Node{at}, spellings})
}

func (c *collector) visit(declaration ast.Node) {
	ast.PreorderStack(declaration, nil, func(node ast.Node, stack []ast.Node) bool {
		if expr, ok := node.(ast.Expr); ok && c.info.Types[expr].IsType() || c.isAssertion(node) {
			return false
		}
		switch node := node.(type) {
		case *ast.BlockStmt:
			c.visitList(node.List, declaration)
		case *ast.CommClause:
			c.visitList(node.Body, declaration)
		case *ast.CaseClause:
			c.visitList(node.Body, declaration)
			if choice, ok := stack[len(stack)-2].(*ast.SwitchStmt); ok && choice.Tag == nil {
				for _, condition := range node.List {
					c.changeTest(condition, true, false)
				}
			}
		case *ast.IfStmt:
			c.changeTest(node.Cond, true, false)
		case *ast.ForStmt:
			if node.Cond != nil {
				c.changeTest(node.Cond, false) // always true is only an endless loop
			}
		case *ast.BinaryExpr:
			c.changeOperands(node)
		case *ast.CallExpr:
			c.dropWriteOfUpdate(node, stack[len(stack)-1])
		case *ast.BasicLit:
			c.moveInteger(node, stack[len(stack)-1])
		case *ast.Ident:
			c.flipBoolean(node)
		}
		return true
	})
}

func (c *collector) visitList(list []ast.Stmt, declaration ast.Node) {
	for _, statement := range list {
		c.dropWrite(unlabelled(statement), declaration)
		c.hoistFrom(statement)
	}
	c.swapNeighbours(list)
}

// isAssertion recognises a panic, and an if that only panics. They state
// invariants, so they are part of the specification.
func (c *collector) isAssertion(node ast.Node) bool {
	switch node := node.(type) {
	case *ast.IfStmt:
		return node.Else == nil && len(node.Body.List) == 1 && c.isPanic(node.Body.List[0])
	case ast.Stmt:
		return c.isPanic(node)
	}
	return false
}

func (c *collector) isPanic(statement ast.Stmt) bool {
	call := callOf(statement)
	return call != nil && c.builtin(call) == "panic"
}

// callOf returns the call that is all of a statement, deferred or not, or nil.
func callOf(statement ast.Stmt) *ast.CallExpr {
	switch statement := statement.(type) {
	case *ast.DeferStmt:
		return statement.Call
	case *ast.ExprStmt:
		call, _ := ast.Unparen(statement.X).(*ast.CallExpr)
		return call
	}
	return nil
}

func unlabelled(statement ast.Stmt) ast.Stmt {
	if labelled, ok := statement.(*ast.LabeledStmt); ok {
		return unlabelled(labelled.Stmt)
	}
	return statement
}

// declaredBy lists the names that a statement adds to its block.
func declaredBy(statement ast.Stmt) (names []string) {
	switch statement := statement.(type) {
	case *ast.AssignStmt:
		for _, target := range statement.Lhs {
			if name, ok := target.(*ast.Ident); ok && statement.Tok == token.DEFINE && !isBlank(name) {
				names = append(names, name.Name)
			}
		}
	case *ast.DeclStmt:
		for _, spec := range statement.Decl.(*ast.GenDecl).Specs {
			switch spec := spec.(type) {
			case *ast.TypeSpec:
				names = append(names, spec.Name.Name)
			case *ast.ValueSpec:
				for _, name := range spec.Names {
					names = append(names, name.Name)
				}
			}
		}
	}
	return names
}

func isBlank(expr ast.Expr) bool {
	name, ok := expr.(*ast.Ident)
	return ok && name.Name == "_"
}
