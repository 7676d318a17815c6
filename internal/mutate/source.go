package mutate

import (
	"cmp"
	"errors"
	"fmt"
	"go/ast"
	"go/parser"
	"go/token"
	"go/types"
	"slices"

	"github.com/snapcheck/snapcheck/internal/load"
)

// source is the checked package's syntax and types, which a load.Program does not keep.
type source struct {
	fset    *token.FileSet
	files   []*file
	pkg     *types.Package
	info    *types.Info
	program *load.Program
	bundled load.BundledPackage
}

type file struct {
	load.File
	syntax *ast.File
	driver bool // added by --with
}

func newSource(program *load.Program) (s *source, err error) {
	packages := program.Bundle.Packages
	s = &source{fset: token.NewFileSet(), program: program, bundled: packages[len(packages)-1], info: &types.Info{
		Types:      map[ast.Expr]types.TypeAndValue{},
		Defs:       map[*ast.Ident]types.Object{},
		Uses:       map[*ast.Ident]types.Object{},
		Selections: map[*ast.SelectorExpr]*types.Selection{},
	}}
	var all []*ast.File
	for _, f := range s.bundled.Files {
		syntax, err := s.parse(f.Name, f.Text)
		if err != nil {
			return nil, err
		}
		all = append(all, syntax)
		s.files = append(s.files, &file{f, syntax, slices.Contains(program.Bundle.With, f.Name)})
	}
	s.pkg, err = s.typeCheck(all, s.info)
	return s, err
}

func (s *source) parse(name string, text []byte) (*ast.File, error) {
	syntax, err := parser.ParseFile(s.fset, name, text, parser.SkipObjectResolution)
	if err == nil {
		syntax.Name.Name = s.program.Main.Pkg.Name() // a driver's package clause does not count
	}
	return syntax, err
}

func (s *source) typeCheck(files []*ast.File, info *types.Info) (*types.Package, error) {
	config := types.Config{GoVersion: s.bundled.GoVersion, Sizes: s.program.Sizes, Importer: s}
	return config.Check(s.bundled.Path, s.fset, files, info)
}

// Import implements types.Importer, with the packages that are loaded already.
func (s *source) Import(path string) (*types.Package, error) {
	if pkg := s.program.SSA.ImportedPackage(cmp.Or(s.bundled.Renamed[path], path)); pkg != nil {
		return pkg.Pkg, nil
	}
	return nil, fmt.Errorf("%s is not loaded", path)
}

// compiles returns the first error in the package once a file has another text.
func (s *source) compiles(changed *file, text []byte) error {
	syntax, err := s.parse(changed.Name, text)
	if err != nil {
		return err
	}
	defer s.fset.RemoveFile(s.fset.File(syntax.FileStart))
	all := []*ast.File{syntax}
	for _, f := range s.files {
		if f != changed {
			all = append(all, f.syntax)
		}
	}
	if _, err := s.typeCheck(all, nil); err != nil {
		return errors.New(err.Error()) // spelled out while its position can still be found
	}
	return nil
}

func (s *source) fileAt(pos token.Pos) *file {
	return s.files[slices.IndexFunc(s.files, func(f *file) bool { return f.syntax.FileStart <= pos && pos <= f.syntax.FileEnd })]
}

// line ignores line directives, as a diff does.
func (s *source) line(pos token.Pos) int { return s.fset.PositionFor(pos, false).Line }

func (s *source) text(node ast.Node) string {
	f := s.fileAt(node.Pos())
	return string(f.Text[f.offset(node.Pos()):f.offset(node.End())])
}

func (f *file) offset(pos token.Pos) int { return int(pos - f.syntax.FileStart) }
