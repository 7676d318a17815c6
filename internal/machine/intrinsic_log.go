package machine

import (
	"go/types"
	"slices"

	"golang.org/x/tools/go/ssa"
)

// Logging calls are skipped, which is right only if the program cannot see their output.

func isNamed(l *layout, path, name string) bool {
	named, ok := l.typ.(*types.Named)
	return ok && named.Obj().Name() == name && named.Obj().Pkg() != nil && named.Obj().Pkg().Path() == path
}

func (t *thread) isDiscard(writer word) bool {
	l, _ := t.dynamic(writer)
	return l != nil && isNamed(l, "io", "discard")
}

// newStructuredLogger implements slog.New. A Logger's only field is its handler.
func (p *Program) newStructuredLogger(f *ssa.Function) action {
	logger := p.layout(f.Signature.Results().At(0).Type()).elem()
	return func(t *thread, r []word) {
		if t.isNil(r[0]) {
			t.throwString("nil Handler")
		}
		if t.checkHandler(r[0]) {
			address := t.newVariable(logger, variable, 1)
			t.store(address, r[:1])
			t.leave(address)
		}
	}
}

// checkHandler refuses a handler that does anything with its records. It
// reports false if the thread stopped.
func (t *thread) checkHandler(handler word) bool {
	l, value := t.dynamic(handler)
	if isNamed(l, "log/slog", "discardHandler") {
		return true
	}
	if l.shape == pointerShape && (isNamed(l.elem(), "log/slog", "TextHandler") || isNamed(l.elem(), "log/slog", "JSONHandler")) {
		// Each is one pointer to a struct that has the writer.
		fields := l.elem().fields[0].layout.elem().fields
		if i := slices.IndexFunc(fields, func(f field) bool { return f.name == "w" }); i >= 0 {
			var common, writer [1]word
			if !t.load(common[:], value[0]) || !t.load(writer[:], t.nonNil(common[0]).plus(fields[i].offset)) {
				return false
			}
			if t.isDiscard(writer[0]) {
				return true
			}
		}
	}
	t.refuse("slog.New with a %s that does not discard its records is not modelled", l)
	return false
}
