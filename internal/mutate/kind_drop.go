package mutate

import (
	"fmt"
	"go/ast"
	"go/token"
	"go/types"
	"slices"
	"strings"
)

// dropWrite drops a statement that is there for what it writes.
func (c *collector) dropWrite(statement ast.Stmt, declaration ast.Node) {
	switch s := statement.(type) {
	case *ast.AssignStmt:
		if s.Tok == token.DEFINE || !slices.ContainsFunc(s.Lhs, func(target ast.Expr) bool { return !isBlank(target) }) {
			return
		}
		if len(s.Lhs) > len(s.Rhs) {
			c.add(DropWrite, "drop the assignment", s, spelling{replace(s, strings.Repeat("_, ", len(s.Lhs)-1)+"_ = "+c.text(s.Rhs[0]))})
			return
		}
		c.drop("drop the assignment", s, s.Rhs...)
	case *ast.IncDecStmt:
		c.drop("drop the assignment", s)
	case *ast.SendStmt:
		c.drop("drop the send", s, s.Value)
	default:
		if call := callOf(s); call != nil && !c.isPanic(s) {
			c.dropCall(s, call, declaration)
		}
	}
}

func (c *collector) dropCall(statement ast.Stmt, call *ast.CallExpr, declaration ast.Node) {
	switch callee := c.callee(call); {
	case slices.Contains([]string{"runtime", "time", "fmt", "log"}, pathOf(callee)) || strings.HasPrefix(c.builtin(call), "print"):
		// These write nothing that the object reads.
	case pathOf(callee) == "sync" && unlocks[callee.Name()] != "":
		c.dropLock(statement, call, declaration)
	case pathOf(callee) == "sync/atomic" || callee != nil && callee.Name() == "Write":
		c.drop("drop the write", statement, call.Args...)
	default:
		c.drop("drop the call", statement, call.Args...)
	}
}

// drop removes a statement, but not the calls in its operands: the reads that feed a write stay.
func (c *collector) drop(words string, statement ast.Stmt, operands ...ast.Expr) {
	var effects, variables []string
	for _, operand := range operands {
		value := c.info.Types[operand]
		if value.Value != nil || value.IsNil() {
			continue
		}
		blanks := "_"
		if tuple, ok := value.Type.(*types.Tuple); ok {
			blanks += strings.Repeat(", _", tuple.Len()-1)
		}
		discard := blanks + " = " + c.text(operand)
		variables = append(variables, discard)
		if _, isFunction := operand.(*ast.FuncLit); !isFunction && contains(operand, func(n ast.Node) bool { return c.isCall(n) || isReceive(n) }) {
			effects = append(effects, discard)
		}
	}
	as := func(statements ...string) spelling {
		return spelling{replace(statement, strings.Join(statements, "; "))}
	}
	c.add(DropWrite, words, statement, as(effects...), as(variables...), as(append(effects, c.disabled(statement))...))
}

func (c *collector) disabled(statement ast.Stmt) string {
	return "if false { " + c.text(statement) + " }"
}

var unlocks = map[string]string{"Lock": "Unlock", "RLock": "RUnlock"}

// dropLock takes a lock's unlocks with it. On their own they would only panic.
func (c *collector) dropLock(lock ast.Stmt, call *ast.CallExpr, declaration ast.Node) {
	name := c.callee(call).Name()
	unlock := strings.TrimSuffix(c.text(call.Fun), name) + unlocks[name]
	removed, disabled := spelling{replace(lock, "")}, spelling{replace(lock, c.disabled(lock))}
	for node := range ast.Preorder(declaration) {
		statement, ok := node.(ast.Stmt)
		if !ok || node.Pos() <= lock.Pos() || callOf(statement) == nil {
			continue
		}
		if called := c.text(callOf(statement).Fun); called == c.text(call.Fun) {
			break // the next critical section
		} else if called == unlock {
			removed, disabled = append(removed, replace(statement, "")), append(disabled, replace(statement, ""))
		}
	}
	c.add(DropWrite, "drop the lock", lock, removed, disabled)
}

// dropWriteOfUpdate leaves the read of an atomic read-modify-write whose result is used.
func (c *collector) dropWriteOfUpdate(call *ast.CallExpr, parent ast.Node) {
	callee := c.callee(call)
	if statement, ok := parent.(ast.Stmt); ok && callOf(statement) == call || pathOf(callee) != "sync/atomic" {
		return
	}
	for _, verb := range []string{"Add", "And", "Or", "Swap", "CompareAndSwap"} {
		suffix, ok := strings.CutPrefix(callee.Name(), verb)
		if !ok || len(call.Args) != callee.Signature().Params().Len() {
			continue
		}
		address, operands := "", call.Args
		if callee.Signature().Recv() == nil {
			address, operands = c.text(operands[0]), operands[1:]
		}
		read := fmt.Sprintf("%sLoad%s(%s)", strings.TrimSuffix(c.text(call.Fun), callee.Name()), suffix, address)
		var texts []string
		switch verb {
		case "Add":
			texts = []string{fmt.Sprintf("(%s + %s)", read, c.operand(operands[0]))}
		case "CompareAndSwap":
			equal := read + " == " + c.operand(operands[0])
			texts = []string{"(" + equal + ")", fmt.Sprintf("(%s || false && %s)", equal, c.text(call))}
		default:
			result := types.TypeString(c.info.TypeOf(call), c.qualifier)
			texts = []string{read, fmt.Sprintf("func() %s { _ = %s; return %s }()", result, c.text(operands[0]), read)}
		}
		var spellings []spelling
		for _, text := range texts {
			spellings = append(spellings, spelling{replace(call, text)})
		}
		c.add(DropWrite, "drop the write of "+verb+", and keep its read", call, spellings...)
	}
}

func (c *collector) qualifier(pkg *types.Package) string {
	if pkg == c.pkg {
		return ""
	}
	return pkg.Name()
}

// operand spells an expression so that any operator can take it.
func (c *collector) operand(expr ast.Expr) string {
	if _, ok := expr.(*ast.BinaryExpr); ok {
		return "(" + c.text(expr) + ")"
	}
	return c.text(expr)
}
