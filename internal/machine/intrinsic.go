package machine

import (
	"go/token"
	"go/types"
	"slices"
	"strings"

	"golang.org/x/tools/go/ssa"

	"github.com/snapcheck/snapcheck/internal/load"
)

// baseName is a function's name without type arguments.
func baseName(f *ssa.Function) string {
	name, _, _ := strings.Cut(f.Name(), "[")
	return name
}

func packagePath(f *ssa.Function) string {
	if pkg := packageOf(f); pkg != nil {
		return pkg.Path()
	}
	return ""
}

// qualifiedName spells a function as its caller would, such as sync.Map.Load.
func qualifiedName(f *ssa.Function) string {
	name := baseName(f)
	if recv := f.Signature.Recv(); recv != nil {
		typ := recv.Type()
		if pointer, ok := typ.(*types.Pointer); ok {
			typ = pointer.Elem()
		}
		if named, ok := types.Unalias(typ).(*types.Named); ok {
			name = named.Obj().Name() + "." + name
		}
	}
	if pkg := packageOf(f); pkg != nil {
		name = pkg.Name() + "." + name
	}
	return name
}

// isIgnoredCall recognises yielding, sleeping, printing and logging.
func isIgnoredCall(call *ssa.CallCommon) bool {
	if b, ok := call.Value.(*ssa.Builtin); ok {
		return b.Name() == "print" || b.Name() == "println"
	}
	f, ok := call.Value.(*ssa.Function)
	if !ok {
		return false
	}
	if packagePath(f) == "fmt" && strings.HasPrefix(f.Name(), "Fprint") {
		writer, ok := call.Args[0].(*ssa.MakeInterface)
		if !ok {
			return false
		}
		stream, ok := writer.X.(*ssa.UnOp)
		return ok && isStandardStream(stream)
	}
	return hasNoEffect(f)
}

func hasNoEffect(f *ssa.Function) bool {
	switch name := f.Name(); packagePath(f) {
	case "runtime":
		return name == "Gosched" || name == "KeepAlive"
	case "time":
		return name == "Sleep"
	case "fmt", "log":
		return strings.HasPrefix(name, "Print")
	case "log/slog":
		return slices.Contains([]string{"Debug", "Info", "Warn", "Error"}, strings.TrimSuffix(name, "Context")) && f.Signature.Results().Len() == 0
	}
	return false
}

func isStandardStream(in *ssa.UnOp) bool {
	g, ok := in.X.(*ssa.Global)
	return ok && in.Op == token.MUL && g.Pkg.Pkg.Path() == "os" && (g.Name() == "Stdout" || g.Name() == "Stderr")
}

// portable returns the Go stand-in for a function written in assembly, or f itself.
func (p *Program) portable(f *ssa.Function) *ssa.Function {
	if packagePath(f) == "internal/bytealg" {
		if standIn := p.source.SSA.ImportedPackage(load.PrimitivesPath).Func("bytealg" + f.Name()); standIn != nil {
			return standIn
		}
	}
	return f
}

var clockFunctions = []string{"Now", "Since", "Until", "After", "AfterFunc", "Tick", "NewTimer", "NewTicker"}

// defineIntrinsic gives f a body of the machine's own, if it has one.
func (p *Program) defineIntrinsic(f *function) bool {
	src := f.source
	if isInitializer(src) || src.Parent() != nil || isWrapper(src) {
		return false
	}
	var body action
	switch path, name := packagePath(src), baseName(src); {
	case path == "sync/atomic":
		body = p.atomicOperation(src)
	case path == load.MemPath && strings.HasPrefix(qualifiedName(src), "mem.Register."):
		body = p.registerOperation(src)
	case path == load.PrimitivesPath:
		body = primitives[name]
	case hasNoEffect(src) && src.Signature.Results().Len() == 0:
		body = func(t *thread, _ []word) { t.leave() }
	case path == "log/slog" && name == "New":
		body = p.newStructuredLogger(src)
	case path == "time" && src.Signature.Recv() == nil && slices.Contains(clockFunctions, name):
		body = refusing(qualifiedName(src) + " is not modelled: a check cannot depend on the clock")
	case (path == "math/rand" || path == "math/rand/v2" || path == "crypto/rand" || path == "hash/maphash") && token.IsExported(name):
		body = refusing(qualifiedName(src) + " is not modelled: a check cannot depend on randomness")
	case src.Signature.Recv() == nil:
		body = natives[path+"."+name]
	}
	if body != nil {
		f.define(p.parameterWords(src.Signature), body)
	}
	return body != nil
}

// isWrapper recognises the functions that SSA makes for promoted methods, method
// values and method expressions.
func isWrapper(f *ssa.Function) bool {
	return strings.HasPrefix(f.Synthetic, "wrapper") || strings.HasPrefix(f.Synthetic, "bound") || strings.HasPrefix(f.Synthetic, "thunk")
}
