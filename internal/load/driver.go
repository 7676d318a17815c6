package load

import (
	"fmt"
	"go/parser"
	"go/token"
	"go/types"
	"maps"
	"slices"
	"strings"

	"golang.org/x/tools/go/ssa"
)

// generatedPrefix starts every name that is added to the checked package.
const generatedPrefix = "snapcheck_"

// generate adds func(n, m int) (T, error) to the package, so that the
// interpreter meets one shape of constructor.
func (c *constructor) generate(u *unit, role string) error {
	c.driver = generatedPrefix + role
	_, isPointer := c.result.Underlying().(*types.Pointer)
	isReference := isPointer || types.IsInterface(c.result)
	if isReference && c.expr == "" {
		return c.errorf("the zero value of %s is nil; name a function that returns one", u.describe(c.result))
	}
	objectType, returned := c.result, "object"
	if !isReference {
		objectType, returned = types.NewPointer(c.result), "&object"
	}
	if c.methods = operations(u.fset, objectType); len(c.methods) == 0 {
		return c.errorf("%s has no exported methods, so there are no operations to check", u.describe(c.result))
	}

	var text strings.Builder
	fmt.Fprintf(&text, "package %s\n", u.types.Name())
	for _, name := range slices.Sorted(maps.Keys(c.imports)) {
		fmt.Fprintf(&text, "import %s %q\n", name, c.imports[name].Path())
	}
	fmt.Fprintf(&text, "func %s(%s int) (_ %s, %s %s) {\n", c.driver, strings.Join(c.sizeNames(), ", "),
		c.spell(u, "Type", objectType), failure, c.spell(u, "Error", errorType))
	fmt.Fprintf(&text, "\t%s\n\treturn %s, %s\n}\n", c.statement(u), returned, failure)

	file, err := parser.ParseFile(u.fset, "<constructor>", text.String(), parser.SkipObjectResolution)
	if err == nil {
		err = u.checkFiles(file)
	}
	if err != nil {
		return c.errorf("%s", withoutPosition(err))
	}
	u.syntax = append(u.syntax, file)
	return nil
}

// failure names the generated function's error result.
const failure = generatedPrefix + "err"

// sizeNames are the generated function's parameters. An expression may use
// them, but they must not hide a constructor that is called n or m.
func (c *constructor) sizeNames() []string {
	if c.declared != nil {
		return []string{generatedPrefix + "n", generatedPrefix + "m"}
	}
	return []string{"n", "m"}
}

// statement declares the variable object, and may set the error result.
func (c *constructor) statement(u *unit) string {
	if c.expr == "" {
		return "var object " + c.spell(u, "Zero", c.result)
	}
	value := c.expr
	if c.isFunc {
		var args []string
		for i, param := range c.params {
			name := c.sizeNames()[i]
			args = append(args, c.spell(u, name, param)+"("+name+")")
		}
		value += "(" + strings.Join(args, ", ") + ")"
	}
	if c.fallible {
		return "object, " + failure + " := " + value
	}
	return "object := " + value
}

// spell gives typ a name in the package. It may have none that the package can
// write, being unexported from another or declared in one that is not imported.
func (c *constructor) spell(u *unit, role string, typ types.Type) string {
	name := c.driver + "_" + role
	u.types.Scope().Insert(types.NewTypeName(token.NoPos, nil, name, typ))
	return name
}

func (u *unit) describe(typ types.Type) string {
	return types.TypeString(typ, func(pkg *types.Package) string {
		if pkg == u.types {
			return ""
		}
		return pkg.Name()
	})
}

// object describes the generated constructor once it is compiled.
func (c *constructor) object(main *ssa.Package) Object {
	driver := main.Func(c.driver)
	object := Object{New: driver, Type: driver.Signature.Results().At(0).Type(), TakesWords: c.takesWords, Methods: c.methods, constructor: c}
	if c.declared != nil {
		object.Pos = main.Prog.Fset.Position(c.declared.Pos())
	}
	return object
}
