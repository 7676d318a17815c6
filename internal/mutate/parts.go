package mutate

import (
	"go/ast"
	"go/token"
	"go/types"
	"slices"

	"github.com/snapcheck/snapcheck/internal/load"
	"github.com/snapcheck/snapcheck/internal/results"
)

// parts tells the object's declarations from those of its driver and its model.
type parts struct {
	*source
	declared map[types.Object]ast.Node // a FuncDecl, TypeSpec or ValueSpec
	abstract map[string]bool           // the names of the methods of interfaces

	object  declarations // all that the object may use
	setup   declarations // what its constructor names, directly or not
	mutable []ast.Node
}

type declarations map[ast.Node]bool

func findParts(s *source, program *load.Program) *parts {
	p := &parts{source: s, declared: map[types.Object]ast.Node{}, abstract: map[string]bool{}}
	var all []ast.Node
	for _, f := range s.files {
		all = append(all, p.index(f.syntax)...)
	}
	roots := p.roots(program.Object)
	for object := range p.declared {
		if object.Name() == "init" {
			roots = append(roots, object)
		}
	}
	p.object, p.setup = p.reach(roots, true), p.reach(roots, false)
	var model declarations
	if program.Model != nil {
		model = p.reach(p.roots(*program.Model), true)
	}
	p.mutable = slices.DeleteFunc(all, func(d ast.Node) bool { return !p.object[d] || model[d] || s.fileAt(d.Pos()).driver })
	return p
}

// index notes a file's declarations, and returns them in order.
func (p *parts) index(f *ast.File) (all []ast.Node) {
	note := func(declaration ast.Node, names ...*ast.Ident) {
		all = append(all, declaration)
		for _, name := range names {
			if object := p.info.Defs[name]; object != nil {
				p.declared[object] = declaration
			}
		}
	}
	for _, declaration := range f.Decls {
		switch d := declaration.(type) {
		case *ast.FuncDecl:
			note(d, d.Name)
		case *ast.GenDecl:
			for _, spec := range d.Specs {
				switch spec := spec.(type) {
				case *ast.TypeSpec:
					note(spec, spec.Name)
				case *ast.ValueSpec:
					note(spec, spec.Names...)
				}
			}
		}
	}
	for node := range ast.Preorder(f) {
		if node, ok := node.(*ast.InterfaceType); ok {
			for _, method := range node.Methods.List {
				for _, name := range method.Names {
					p.abstract[name.Name] = true
				}
			}
		}
	}
	return all
}

// roots are an object's type, and whatever its generated constructor names.
func (p *parts) roots(o load.Object) (roots []types.Object) {
	add := func(name string) {
		if object := p.pkg.Scope().Lookup(name); object != nil {
			roots = append(roots, object)
		}
	}
	for node := range ast.Preorder(o.New.Syntax()) {
		if name, ok := node.(*ast.Ident); ok {
			add(name.Name)
		}
	}
	typ := types.Unalias(o.Type)
	if pointer, ok := typ.(*types.Pointer); ok {
		typ = types.Unalias(pointer.Elem())
	}
	if named, ok := typ.(*types.Named); ok && named.Obj().Pkg() == p.program.Main.Pkg {
		add(named.Obj().Name())
	}
	return roots
}

// reach follows names from roots. With methods, a type brings those of its
// methods that can be called without being named.
func (p *parts) reach(roots []types.Object, methods bool) declarations {
	reached := declarations{}
	for queue := slices.Clone(roots); len(queue) > 0; queue = queue[1:] {
		object := queue[0]
		if function, ok := object.(*types.Func); ok {
			object = function.Origin()
		}
		declaration := p.declared[object]
		if declaration == nil || reached[declaration] {
			continue
		}
		reached[declaration] = true
		for node := range ast.Preorder(declaration) {
			if name, ok := node.(*ast.Ident); ok && p.info.Uses[name] != nil {
				queue = append(queue, p.info.Uses[name])
			}
		}
		if named, ok := object.Type().(*types.Named); ok && methods && named.Obj() == object {
			for method := range named.Methods() {
				if method.Exported() || p.abstract[method.Name()] {
					queue = append(queue, method)
				}
			}
		}
	}
	return reached
}

// site is where a change is, as coverage names places. It is zero where coverage
// has nothing to say: outside functions, and in what the constructor may run.
type site struct{ function, line results.Position }

func (p *parts) siteOf(pos token.Pos) site {
	position := func(pos token.Pos) results.Position {
		at := p.fset.Position(pos)
		return results.Position{File: at.Filename, Line: at.Line}
	}
	for _, declaration := range p.mutable {
		if f, ok := declaration.(*ast.FuncDecl); ok && f.Pos() <= pos && pos < f.End() && !p.setup[f] {
			return site{position(f.Name.Pos()), position(pos)}
		}
	}
	return site{}
}

// unreached reports whether no execution came to the site. Coverage leaves out
// the functions of operations that the workload does not call.
func (s site) unreached(c *results.Coverage) bool {
	if s == (site{}) || c == nil {
		return false
	}
	return slices.Contains(c.UnreachedLines, s.line) || !slices.ContainsFunc(c.Branches, func(b results.Branch) bool {
		return b.Position == s.function && b.Outcome == results.Called && b.Taken
	})
}
