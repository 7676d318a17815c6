package mutate

import (
	"fmt"
	"go/ast"
	"go/token"
	"go/types"
	"math/big"
	"strconv"
	"strings"
)

func (c *collector) moveInteger(literal *ast.BasicLit, parent ast.Node) {
	value, ok := new(big.Int).SetString(literal.Value, 0)
	if literal.Kind != token.INT || !ok {
		return
	}
	format := "%d"
	if prefix := strings.ToLower(literal.Value); strings.HasPrefix(prefix, "0x") || strings.HasPrefix(prefix, "0b") {
		format = "%#" + prefix[1:2]
	}
	for _, step := range []int64{1, -1} {
		moved := new(big.Int).Add(value, big.NewInt(step))
		if moved.Sign() < 0 && !c.mayBeNegative(literal, parent) {
			continue
		}
		text := fmt.Sprintf(format, moved)
		spellings := []spelling{{replace(literal, text)}}
		if moved.Sign() < 0 { // its sign may join the operator before it, as in x<-1
			spellings = append(spellings, spelling{replace(literal, "("+text+")")})
		}
		c.add(Constant, fmt.Sprintf("change %s to %s", literal.Value, text), literal, spellings...)
	}
}

// mayBeNegative is false for unsigned numbers, indices and lengths.
func (c *collector) mayBeNegative(literal *ast.BasicLit, parent ast.Node) bool {
	if basic, ok := c.info.TypeOf(literal).Underlying().(*types.Basic); ok && basic.Info()&types.IsUnsigned != 0 {
		return false
	}
	switch parent := parent.(type) {
	case *ast.IndexExpr:
		_, isMap := c.info.TypeOf(parent.X).Underlying().(*types.Map)
		return isMap
	case *ast.SliceExpr:
		return false
	case *ast.CallExpr:
		return c.builtin(parent) != "make"
	}
	return true
}

func (c *collector) flipBoolean(name *ast.Ident) {
	if (name.Name == "true" || name.Name == "false") && c.info.Uses[name] == types.Universe.Lookup(name.Name) {
		flipped := strconv.FormatBool(name.Name == "false")
		c.add(Constant, fmt.Sprintf("change %s to %s", name.Name, flipped), name, spelling{replace(name, flipped)})
	}
}
