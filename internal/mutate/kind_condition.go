package mutate

import (
	"fmt"
	"go/ast"
	"go/token"
	"strings"
)

// changeTest changes a condition of one part. To drop that is to fix its outcome.
func (c *collector) changeTest(condition ast.Expr, outcomes ...bool) {
	if isCompound(condition) || c.info.Types[condition].Value != nil {
		return
	}
	for _, outcome := range outcomes {
		c.add(Condition, fmt.Sprintf("make the condition always %t", outcome), condition,
			spelling{replace(condition, fmt.Sprint(outcome))}, spelling{c.skip(condition, outcome)})
	}
	c.negate(condition)
}

// changeOperands drops and negates each side of && and ||, wherever they stand.
func (c *collector) changeOperands(e *ast.BinaryExpr) {
	if e.Op != token.LAND && e.Op != token.LOR {
		return
	}
	for _, sides := range [][2]ast.Expr{{e.X, e.Y}, {e.Y, e.X}} {
		part, rest := sides[0], sides[1]
		if chain, ok := part.(*ast.BinaryExpr); ok && chain.Op == e.Op {
			continue // its own parts are visited
		}
		c.add(Condition, "drop "+c.quote(part), part, spelling{replace(e, c.text(rest))}, spelling{c.skip(part, e.Op == token.LAND)})
		if !isCompound(part) {
			c.negate(part)
		}
	}
}

// skip gives a condition a fixed outcome, but keeps its text.
func (c *collector) skip(condition ast.Expr, outcome bool) edit {
	if outcome {
		return replace(condition, "(true || "+c.text(condition)+")")
	}
	return replace(condition, "(false && "+c.text(condition)+")")
}

var opposites = map[token.Token]token.Token{
	token.EQL: token.NEQ, token.NEQ: token.EQL,
	token.LSS: token.GEQ, token.GEQ: token.LSS,
	token.GTR: token.LEQ, token.LEQ: token.GTR,
}

func (c *collector) negate(part ast.Expr) {
	negation := insert(part.Pos(), "!")
	switch e := ast.Unparen(part).(type) {
	case *ast.BinaryExpr:
		negation = edit{e.OpPos, e.OpPos + token.Pos(len(e.Op.String())), opposites[e.Op].String()}
	case *ast.UnaryExpr:
		if e.Op == token.NOT {
			negation = replace(e, c.text(e.X))
		}
	}
	c.add(Condition, "negate "+c.quote(part), part, spelling{negation})
}

func isCompound(condition ast.Expr) bool {
	switch e := ast.Unparen(condition).(type) {
	case *ast.BinaryExpr:
		return e.Op == token.LAND || e.Op == token.LOR
	case *ast.UnaryExpr:
		return e.Op == token.NOT && isCompound(e.X)
	}
	return false
}

// quote spells an expression on one line.
func (c *collector) quote(expr ast.Expr) string {
	return strings.Join(strings.Fields(c.text(expr)), " ")
}
