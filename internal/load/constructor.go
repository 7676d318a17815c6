package load

import (
	"fmt"
	"go/types"
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"
)

// constructor says how to build an object, in terms that driver.go can write down.
type constructor struct {
	origin   string       // where errors about it point
	declared types.Object // the function or type, if it was chosen by name

	expr       string                    // a function or a whole value; "" for the zero value
	zeroOf     string                    // the type, if expr is ""
	imports    map[string]*types.Package // the packages that expr mentions, by local name
	isFunc     bool                      // expr must still be called
	params     []types.Type              // the types of that call's n and m
	takesWords bool
	result     types.Type
	fallible   bool // an error follows the result

	driver  string // the generated function's name
	methods []Method
}

// defaultConstructor is New, or the only New… function, or the zero value of
// the only type with operations. The model, if any, is not a candidate.
func defaultConstructor(t *target, model *constructor) (*constructor, error) {
	var functions, typeNames []types.Object
	scope := t.main.types.Scope()
	for _, name := range scope.Names() {
		object := scope.Lookup(name)
		if model != nil && model.covers(object) {
			continue
		}
		switch object := object.(type) {
		case *types.Func:
			if isConstructorName(name) {
				functions = append(functions, object)
			}
		case *types.TypeName:
			if !object.IsAlias() && len(operations(t.main.fset, types.NewPointer(object.Type()))) > 0 {
				typeNames = append(typeNames, object)
			}
		}
	}
	candidates, kind := functions, "constructors"
	if len(functions) == 0 {
		candidates, kind = typeNames, "types with exported methods, and no constructor"
	}
	// A driver exists to be checked, so it settles a tie.
	if added := slices.DeleteFunc(slices.Clone(candidates), func(o types.Object) bool {
		return !slices.Contains(t.with, t.main.fset.Position(o.Pos()).Filename)
	}); len(added) > 0 {
		candidates = added
	}
	if i := slices.IndexFunc(candidates, func(o types.Object) bool { return o.Name() == "New" }); i >= 0 && len(functions) > 0 {
		return declaredConstructor(t.main, candidates[i])
	}
	// Nor is a type that only describes itself a rival.
	if rest := slices.DeleteFunc(slices.Clone(candidates), func(o types.Object) bool {
		return len(functions) == 0 && onlyDescribes(operations(t.main.fset, types.NewPointer(o.Type())))
	}); len(rest) > 0 {
		candidates = rest
	}

	switch len(candidates) {
	case 0:
		return nil, fmt.Errorf("%s: package %s has nothing to check: no New function, and no type with exported methods",
			t.main.fset.Position(t.main.syntax[0].Name.Pos()), t.main.types.Name())
	case 1:
		return declaredConstructor(t.main, candidates[0])
	}
	var names []string
	for _, candidate := range candidates {
		names = append(names, candidate.Name())
	}
	return nil, fmt.Errorf("%s: there are several %s (%s); choose one with --new",
		t.main.fset.Position(candidates[0].Pos()), kind, strings.Join(names, ", "))
}

// onlyDescribes recognises the methods of an error or a Stringer.
func onlyDescribes(methods []Method) bool {
	return !slices.ContainsFunc(methods, func(m Method) bool {
		return !slices.Contains([]string{"Error", "String", "Unwrap", "Is", "As"}, m.Name)
	})
}

// isConstructorName accepts NewQueue, but not Newest.
func isConstructorName(name string) bool {
	rest, ok := strings.CutPrefix(name, "New")
	next, _ := utf8.DecodeRuneInString(rest)
	return ok && !unicode.IsLower(next)
}

// covers reports whether object is c's function or the type that it builds.
// If c names no function, every constructor of that type counts as its own.
func (c *constructor) covers(object types.Object) bool {
	built := builtType(c.result)
	if object == c.declared || built != nil && object == built {
		return true
	}
	_, namesFunction := c.declared.(*types.Func)
	function, ok := object.(*types.Func)
	if !ok || namesFunction || built == nil || types.IsInterface(c.result) {
		return false
	}
	results := function.Signature().Results()
	return results.Len() > 0 && builtType(results.At(0).Type()) == built
}

// builtType is the declaration of T, given T or *T, or nil if there is none.
func builtType(typ types.Type) *types.TypeName {
	typ = types.Unalias(typ)
	if pointer, ok := typ.(*types.Pointer); ok {
		typ = types.Unalias(pointer.Elem())
	}
	if named, ok := typ.(*types.Named); ok {
		return named.Obj()
	}
	return nil
}

// declaredConstructor calls a function of the package, or takes a type's zero value.
func declaredConstructor(u *unit, object types.Object) (*constructor, error) {
	c := &constructor{origin: u.fset.Position(object.Pos()).String(), declared: object, expr: object.Name()}
	typ := object.Type()
	if count := typeParamCount(typ); count > 0 {
		ints := slices.Repeat([]types.Type{types.Typ[types.Int]}, count)
		var err error
		if typ, err = types.Instantiate(nil, typ, ints, true); err != nil {
			return nil, c.errorf("%s is generic, and %v; give its type arguments, as in --new '%[1]s[...]'", object.Name(), err)
		}
		c.expr += "[" + strings.Repeat("int,", count-1) + "int]"
	}
	if _, isType := object.(*types.TypeName); isType {
		c.expr, c.zeroOf, c.result = "", c.expr, typ
		return c, nil
	}
	return c, c.useValue(typ)
}

// typeParamCount is the number of type arguments that typ still needs.
func typeParamCount(typ types.Type) int {
	if instance, ok := typ.(interface{ TypeArgs() *types.TypeList }); ok && instance.TypeArgs().Len() > 0 {
		return 0
	}
	if generic, ok := typ.(interface{ TypeParams() *types.TypeParamList }); ok {
		return generic.TypeParams().Len()
	}
	return 0
}

// useValue completes c, given the type of c.expr: a function to call, or results.
func (c *constructor) useValue(typ types.Type) error {
	if signature, ok := typ.(*types.Signature); ok {
		if err := c.useParams(signature); err != nil {
			return err
		}
		typ = signature.Results()
	}
	results, ok := typ.(*types.Tuple)
	if !ok {
		c.result = types.Default(typ)
		return nil
	}
	c.fallible = results.Len() == 2 && types.Identical(results.At(1).Type(), errorType)
	if !c.fallible && (results.Len() != 1 || types.Identical(results.At(0).Type(), errorType)) {
		return c.errorf("%s must return the object, and at most an error after it; choose another constructor with --new, or wrap it with --with", c.expr)
	}
	c.result = results.At(0).Type()
	return nil
}

var errorType = types.Universe.Lookup("error").Type()

func (c *constructor) useParams(signature *types.Signature) error {
	params := slices.Collect(signature.Params().Variables())
	if signature.Variadic() {
		params = params[:len(params)-1] // options are left empty
	}
	for i, param := range params {
		basic, ok := param.Type().Underlying().(*types.Basic)
		if i >= 2 || !ok || basic.Info()&types.IsInteger == 0 {
			return c.errorf("%s must take nothing, (n) or (n, m), all integers; give a whole call, as in --new '%[1]s(...)'", c.expr)
		}
		c.params = append(c.params, param.Type())
	}
	c.isFunc, c.takesWords = true, c.takesWords || len(params) == 2
	return nil
}

func (c *constructor) errorf(format string, args ...any) error {
	return setting{origin: c.origin}.errorf(format, args...)
}
