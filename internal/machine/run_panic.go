package machine

import (
	"errors"
	"go/types"
	"sync/atomic"
)

var errOnlooker = errors.New("wording a message would disturb the run")

// Panic describes the panic of a process that has had one. As in Go, an error
// or a Stringer speaks for itself. If that method does more than read, or does
// not return, the value is written out in its place.
func (r *Run) Panic(p int) string {
	t := r.threads[p]
	if value := t.outcome.value; value.isPointer() {
		t.outcome.value = word{} // ask only once
		if text, ok := r.askForText(t, value); ok {
			t.outcome.message = text
		}
	}
	return t.outcome.message
}

// askForText borrows the thread, which has nothing more to do.
func (r *Run) askForText(t *runner, value word) (text string, ok bool) {
	l, receiver := t.dynamic(value)
	method := textMethod(l.typ)
	if method == nil {
		return "", false
	}
	outcome, inspected := t.outcome, t.inspected
	defer func() {
		t.status, t.outcome, t.inspected, t.onlooker = panicked, outcome, inspected, nil
		t.frames, t.stack, t.log = t.frames[:0], t.stack[:0], t.log[:0]
	}()
	t.inspected, t.onlooker = new(atomic.Bool), func(c cell) word { return r.latest(t, c) }

	const textReg = 0
	t.push(t.prog.constructorFrame(), noReg)
	if t.guarded(func() { t.enter(t.prog.method(l, method), receiver, textReg) }) != nil || t.run() != nil || t.status != returned {
		return "", false
	}
	err := t.guarded(func() { text = t.string(t.stack[textReg]) })
	return text, err == nil
}

// textMethod is a type's Error method, or else its String method, or nil.
func textMethod(typ types.Type) *types.Func {
	methods := types.NewMethodSet(typ)
	for _, name := range []string{"Error", "String"} {
		if s := methods.Lookup(nil, name); s != nil && types.Identical(s.Type(), errorInterface.Method(0).Type()) {
			return s.Obj().(*types.Func)
		}
	}
	return nil
}

// latest reads a cell, even one that so far only another process has touched.
func (r *Run) latest(t *runner, c cell) word {
	for _, other := range r.threads {
		if other == t || c.mine || c.object.place == nil {
			continue
		}
		if i, ok := other.findWritten(c.object, c.offset); ok {
			w := other.resolve(other.overlay[i].value)
			if w.kind == private {
				t.fail(errOnlooker)
			}
			return w
		}
	}
	return r.content(t, c)
}

// stopOnlooker comes before anything that changes memory or the assumptions.
func (t *thread) stopOnlooker() {
	if t.onlooker != nil {
		t.fail(errOnlooker)
	}
}
