package load

import (
	"fmt"
	"go/types"
	"maps"
	"slices"
	"strconv"
	"strings"
)

// CompiledConstructor is the function that ConstructorFile declares. It takes
// nothing, and returns the object and the constructor's error, both as any.
const CompiledConstructor = "Snapcheck_New"

// ConstructorFile is Object.New for the Go compiler: a file of the checked
// package. The sizes are constants, which fit a parameter whose type has no name here.
func (p *Program) ConstructorFile(n, m int) File {
	c := p.Object.constructor
	var text strings.Builder
	fmt.Fprintf(&text, "package %s\n", p.Main.Pkg.Name())
	for _, name := range slices.Sorted(maps.Keys(c.imports)) {
		fmt.Fprintf(&text, "import %s %q\n", name, c.imports[name].Path())
	}
	fmt.Fprintf(&text, "func %s() (_, %s interface{}) {\n", CompiledConstructor, failure)
	if c.declared == nil {
		fmt.Fprintf(&text, "n, m := %d, %d\n_, _ = n, m\n", n, m)
	}
	value := c.expr
	if c.isFunc {
		value += "(" + strings.Join([]string{strconv.Itoa(n), strconv.Itoa(m)}[:len(c.params)], ", ") + ")"
	}
	switch {
	case c.expr == "":
		fmt.Fprintf(&text, "var object %s\n", c.zeroOf)
	case c.fallible:
		fmt.Fprintf(&text, "object, %s := %s\n", failure, value)
	default:
		fmt.Fprintf(&text, "object := %s\n", value)
	}
	returned := "&object"
	if types.Identical(c.result, p.Object.Type) {
		returned = "object"
	}
	fmt.Fprintf(&text, "return %s, %s\n}\n", returned, failure)
	return File{Name: "<constructor>", Text: []byte(text.String()), Main: true, Package: p.Main.Pkg.Path()}
}

// ModelFiles is the source of the model that always replaces a package, such as sync.
func ModelFiles(importPath string) []File {
	if u := modelUnit(completeModels, importPath); u != nil {
		return u.files
	}
	return nil
}
