// Package load turns a built-in, a Go file or a package folder into SSA, and
// finds the object in it: its constructor, operations and directives.
package load

import (
	"go/token"
	"go/types"

	"golang.org/x/tools/go/ssa"
)

// PrimitivesPath is the import path of the package whose functions the
// interpreter implements. Only the modelled standard packages import it.
const PrimitivesPath = "internal/snapcheck/prim"

// MemPath is the import path of the registers that checked code may use.
const MemPath = "github.com/snapcheck/snapcheck/mem"

// Request says what to load. An empty field falls back on its directive.
type Request struct {
	Target string   // a built-in's name, a .go file or a package folder
	With   []string // files added to the package
	Tags   []string // build tags
	New    string   // a constructor's name, or a whole call that may use n and m
	Spec   string   // only "model:FUNC" matters to the loader
	Bundle *Bundle  // if set, the source, in place of Target, With and Tags
}

// Program is a loaded object. It is safe for concurrent use.
type Program struct {
	Fset  *token.FileSet
	SSA   *ssa.Program // generics instantiated; call Package.Build before reading a body
	Main  *ssa.Package
	Sizes types.Sizes

	// Packages lists the packages outside the standard library, each after
	// its imports. Main is last.
	Packages []*ssa.Package

	// Files holds the source of Main, and of every package in Packages.
	Files []File

	// Linked has what sets a variable outside the source, by PATH.NAME.
	Linked map[string]string

	Object     Object
	Model      *Object // the sequential type of --spec model:FUNC, or nil
	Directives []Directive
	Bundle     *Bundle // loads the same program again
}

// File is one source file, as it was parsed.
type File struct {
	Name string // as positions show it
	Text []byte
	Main bool // part of the checked package

	Package   string // its import path
	GoVersion string // its language version; "" is the newest
}

// Object is a type under test, with the means to build one.
type Object struct {
	// New is generated: func(n, m int) (T, error), where T is a pointer or
	// an interface.
	New        *ssa.Function
	Pos        token.Position // of the user's constructor or type, if it was chosen by name
	Type       types.Type     // T
	TakesWords bool           // the constructor uses m
	Methods    []Method       // exported, in source order

	constructor *constructor
}

// Method is one candidate operation.
type Method struct {
	Name      string
	Signature *types.Signature // instantiated; the receiver is not among the parameters
	Params    []string         // parameter names, "" where the source has none
}

// Directive is one //snapcheck:NAME VALUE comment of the checked package.
type Directive struct {
	Name   string
	Value  string
	Method string // the method whose doc comment holds it, or ""
	Pos    token.Position
	// Malformed marks a comment that would be a directive but for how it starts.
	Malformed bool
}
