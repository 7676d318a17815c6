package load

import (
	"context"
	"errors"
	"fmt"
	"go/ast"
	"go/token"
	"go/types"
	"strconv"
	"sync"
)

// unit is one package on its way from files to types.
type unit struct {
	path      string
	goVersion string            // the language version; "" is the newest
	standard  bool              // part of the standard library, or a model
	model     bool              // embedded in place of the real package
	partial   bool              // a model that lacks some of the real API
	renamed   map[string]string // imports whose package has another path, as vendored ones do
	files     []File

	syntax  []*ast.File
	imports map[string]*unit // by the path that the source gives

	fset    *token.FileSet
	checker *types.Checker // kept so that generated files can be added
	errs    []types.Error
	types   *types.Package
	info    *types.Info
}

// finder reads the package with an import path.
type finder func(importPath string) (*unit, error)

// checkAll type-checks main and its dependencies, and returns them with each
// after its imports.
func (l *loader) checkAll(ctx context.Context, main *unit, find finder) ([]*unit, error) {
	g := &importGraph{loader: l, find: find, pending: map[string]func() (*unit, error){}, finished: map[*unit]bool{}}
	defer g.readers.Wait()
	// The interpreter needs the primitives even if nothing imports them.
	g.start(PrimitivesPath)
	primitives, err := g.pending[PrimitivesPath]()
	if err != nil {
		return nil, err
	}
	if err := g.visit(primitives); err != nil {
		return nil, err
	}
	if err := g.visit(main); err != nil {
		return nil, err
	}
	return g.order, l.typeCheck(ctx, g.order)
}

// importGraph walks imports depth first, so that its order and its errors do
// not depend on timing, while packages are read and parsed ahead of it.
type importGraph struct {
	*loader
	find     finder
	readers  sync.WaitGroup
	pending  map[string]func() (*unit, error)
	finished map[*unit]bool // false while a unit's imports are being visited
	order    []*unit
}

func (g *importGraph) visit(u *unit) error {
	g.finished[u] = false
	specs := u.importSpecs()
	for _, spec := range specs {
		g.start(u.resolve(spec))
	}
	u.imports = map[string]*unit{}
	for _, spec := range specs {
		imported, err := g.follow(u, spec)
		if err != nil {
			return fmt.Errorf("%s: cannot import %s: %w", g.fset.Position(spec.Path.Pos()), spec.Path.Value, err)
		}
		if _, seen := g.finished[imported]; !seen {
			if err := g.visit(imported); err != nil {
				return err
			}
		}
		u.imports[importPathOf(spec)] = imported
	}
	g.finished[u] = true
	g.order = append(g.order, u)
	return nil
}

// follow waits for the package that spec names.
func (g *importGraph) follow(from *unit, spec *ast.ImportSpec) (*unit, error) {
	path := from.resolve(spec)
	switch {
	case path == "C":
		return nil, errors.New("cgo is not supported")
	case path == PrimitivesPath && !from.model:
		return nil, errors.New("the package is internal to snapcheck")
	}
	imported, err := g.pending[path]()
	if finished, seen := g.finished[imported]; err == nil && seen && !finished {
		return nil, errors.New("import cycle")
	}
	return imported, err
}

// start begins to read and parse a package, unless that has begun.
func (g *importGraph) start(path string) {
	if g.pending[path] != nil {
		return
	}
	read := sync.OnceValues(func() (*unit, error) {
		u, err := g.find(path)
		if err != nil {
			return nil, err
		}
		u.syntax = make([]*ast.File, len(u.files))
		for i, file := range u.files {
			if u.syntax[i], err = g.parse(file, 0); err != nil {
				return nil, err
			}
		}
		if u.standard && !u.model && isOpaque(u.path) {
			dropBodies(u.syntax)
		}
		return u, nil
	})
	g.pending[path] = read
	g.readers.Go(func() { _, _ = read() }) // follow collects the result
}

// importSpecs lists the imports that need source: all but unsafe.
func (u *unit) importSpecs() []*ast.ImportSpec {
	var specs []*ast.ImportSpec
	for _, file := range u.syntax {
		for _, spec := range file.Imports {
			if importPathOf(spec) != "unsafe" {
				specs = append(specs, spec)
			}
		}
	}
	return specs
}

func (u *unit) resolve(spec *ast.ImportSpec) string {
	path := importPathOf(spec)
	if actual, ok := u.renamed[path]; ok {
		return actual
	}
	return path
}

func importPathOf(spec *ast.ImportSpec) string {
	path, _ := strconv.Unquote(spec.Path.Value) // the parser has checked the literal
	return path
}
