package load

import (
	"errors"
	"go/ast"
	"go/parser"
	"go/scanner"
	"go/token"
	"go/types"
	"strings"

	"github.com/snapcheck/snapcheck/internal/suggest"
)

// namedConstructor follows --new or model:FUNC: the name of a function or type,
// or an expression that may use n, m and the package's imports.
func namedConstructor(u *unit, choice setting) (*constructor, error) {
	expr, err := parser.ParseExprFrom(u.fset, choice.origin, choice.text, parser.SkipObjectResolution)
	if list, ok := errors.AsType[scanner.ErrorList](err); ok {
		return nil, choice.errorf("not a name or a Go expression: %s", list[0].Msg)
	} else if err != nil {
		return nil, err
	}
	if name, ok := expr.(*ast.Ident); ok {
		object := u.types.Scope().Lookup(name.Name)
		if object == nil {
			return nil, unknownName(u, choice)
		}
		return declaredConstructor(u, object)
	}

	words := declareScope(u, expr)
	info := &types.Info{Types: map[ast.Expr]types.TypeAndValue{}, Uses: map[*ast.Ident]types.Object{}}
	if err := types.CheckExpr(u.fset, u.types, expr.Pos(), expr, info); err != nil {
		return nil, choice.errorf("%s", withoutPosition(err))
	}
	c := &constructor{origin: choice.origin, imports: map[string]*types.Package{}}
	for _, object := range info.Uses {
		c.takesWords = c.takesWords || object == words
		if name, ok := object.(*types.PkgName); ok {
			c.imports[name.Name()] = name.Imported()
		}
	}
	value := info.Types[expr]
	if value.IsType() {
		c.zeroOf, c.result = choice.text, value.Type
		return c, nil
	}
	c.expr = choice.text
	return c, c.useValue(value.Type)
}

// declareScope surrounds expr with n, m and the imports of every file, and returns m.
func declareScope(u *unit, expr ast.Expr) (words types.Object) {
	scope := types.NewScope(u.types.Scope(), expr.Pos(), expr.End(), "constructor")
	words = types.NewVar(token.NoPos, u.types, "m", types.Typ[types.Int])
	scope.Insert(words)
	scope.Insert(types.NewVar(token.NoPos, u.types, "n", types.Typ[types.Int]))
	for _, file := range u.syntax {
		for _, spec := range file.Imports {
			if name := u.info.PkgNameOf(spec); name != nil {
				scope.Insert(types.NewPkgName(token.NoPos, u.types, name.Name(), name.Imported()))
			}
		}
	}
	return words
}

func unknownName(u *unit, choice setting) error {
	var names []string
	for _, name := range u.types.Scope().Names() {
		switch u.types.Scope().Lookup(name).(type) {
		case *types.Func, *types.TypeName:
			if !strings.HasPrefix(name, generatedPrefix) {
				names = append(names, name)
			}
		}
	}
	hint := ""
	if len(names) > 0 {
		hint = "; did you mean " + suggest.Nearest(choice.text, names) + "?"
	}
	return choice.errorf("package %s has no function or type %s%s", u.types.Name(), choice.text, hint)
}

// withoutPosition is for errors in text that is in none of the user's files.
func withoutPosition(err error) string {
	if typeErr, ok := errors.AsType[types.Error](err); ok {
		return oneLine(typeErr.Msg)
	}
	return err.Error()
}
