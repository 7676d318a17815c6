package mutate

import (
	"go/ast"
	"go/token"
	"go/types"
	"slices"

	"golang.org/x/tools/go/ssa"
	"golang.org/x/tools/go/types/typeutil"

	"github.com/snapcheck/snapcheck/internal/load"
)

// shared guesses from the syntax which code accesses shared memory. A wrong
// guess costs one mutant too many or too few, and never a wrong verdict.
type shared struct {
	*parts
	changing  map[*types.Var]bool // fields and globals that an operation assigns to, or into
	accessing declarations
}

func findShared(p *parts) *shared {
	s := &shared{parts: p, changing: map[*types.Var]bool{}, accessing: declarations{}}
	for declaration := range p.object {
		if !p.setup[declaration] {
			s.noteWrites(declaration)
		}
	}
	for grew := true; grew; {
		grew = false
		for declaration := range p.object {
			if _, ok := declaration.(*ast.FuncDecl); ok && !s.accessing[declaration] && s.accesses(declaration) {
				s.accessing[declaration], grew = true, true
			}
		}
	}
	return s
}

func (s *shared) noteWrites(declaration ast.Node) {
	for node := range ast.Preorder(declaration) {
		switch node := node.(type) {
		case *ast.AssignStmt:
			for _, target := range node.Lhs {
				s.noteWrite(target)
			}
		case *ast.IncDecStmt:
			s.noteWrite(node.X)
		case *ast.CallExpr:
			if slices.Contains([]string{"copy", "clear", "delete"}, s.builtin(node)) {
				s.noteWrite(node.Args[0])
			}
		}
	}
}

func (s *shared) noteWrite(target ast.Expr) {
	switch target := ast.Unparen(target).(type) {
	case *ast.IndexExpr:
		s.noteWrite(target.X)
	case *ast.SliceExpr:
		s.noteWrite(target.X)
	case *ast.StarExpr:
		s.noteWrite(target.X)
	case *ast.SelectorExpr:
		s.noteWrite(target.Sel)
	case *ast.Ident:
		if v, ok := s.info.Uses[target].(*types.Var); ok && (v.IsField() || v.Parent() == s.pkg.Scope()) {
			s.changing[v.Origin()] = true
		}
	}
}

func (s *shared) accesses(code ast.Node) bool {
	return contains(code, func(node ast.Node) bool {
		switch node := node.(type) {
		case *ast.CallExpr:
			return s.callAccesses(node)
		case *ast.SelectorExpr:
			v, ok := s.info.Uses[node.Sel].(*types.Var)
			return ok && s.changing[v.Origin()]
		case *ast.Ident:
			v, ok := s.info.Uses[node].(*types.Var)
			return ok && !v.IsField() && s.changing[v]
		}
		_, sends := node.(*ast.SendStmt)
		return sends || isReceive(node)
	})
}

func (s *shared) callAccesses(call *ast.CallExpr) bool {
	callee := s.callee(call)
	switch {
	case callee == nil:
		return s.isCall(call) // of a function value
	case s.declared[callee] != nil:
		return s.accessing[s.declared[callee]]
	}
	path := pathOf(callee)
	if path == load.MemPath {
		return callee.Signature().Recv() != nil
	}
	// What is left of the user's code is behind an interface, or in another package.
	return path == "sync" || path == "sync/atomic" ||
		slices.ContainsFunc(s.program.Packages, func(pkg *ssa.Package) bool { return pkg.Pkg.Path() == path })
}

// callee is the function or method that a call names, or nil.
func (s *source) callee(call *ast.CallExpr) *types.Func {
	if function, ok := typeutil.Callee(s.info, call).(*types.Func); ok {
		return function.Origin()
	}
	return nil
}

// builtin is the name of the built-in function that a call calls, or "".
func (s *source) builtin(call *ast.CallExpr) string {
	if builtin, ok := typeutil.Callee(s.info, call).(*types.Builtin); ok {
		return builtin.Name()
	}
	return ""
}

// isCall is false for conversions and built-in functions.
func (s *source) isCall(node ast.Node) bool {
	call, ok := node.(*ast.CallExpr)
	return ok && !s.info.Types[call.Fun].IsType() && s.builtin(call) == ""
}

func pathOf(function *types.Func) string {
	if function == nil || function.Pkg() == nil {
		return ""
	}
	return function.Pkg().Path()
}

func isReceive(node ast.Node) bool {
	unary, ok := node.(*ast.UnaryExpr)
	return ok && unary.Op == token.ARROW
}

func contains(code ast.Node, match func(ast.Node) bool) bool {
	for node := range ast.Preorder(code) {
		if match(node) {
			return true
		}
	}
	return false
}
