package machine

import (
	"strings"

	"golang.org/x/tools/go/ssa"
)

// target is the type that a function's receiver or first parameter points to.
func (p *Program) target(f *ssa.Function) *layout {
	if recv := f.Signature.Recv(); recv != nil {
		return p.layout(recv.Type()).elem()
	}
	return p.layout(f.Signature.Params().At(0).Type()).elem()
}

// atomicOperation implements a function or method of sync/atomic. Its frame is
// the address, then the operands.
func (p *Program) atomicOperation(f *ssa.Function) action {
	l, name := p.target(f).leaf(0).layout, baseName(f)
	is := func(prefix string) bool { return strings.HasPrefix(name, prefix) }
	switch {
	case is("Load"):
		return func(t *thread, r []word) {
			if _, w, ok := t.begin(r[0], atomicRead, false); ok {
				t.leave(w)
			}
		}
	case is("Store"):
		return update(l.shape != interfaceShape, func(t *thread, c cell, old word, r []word) {
			t.checkStored(l, "store", old, r[1])
			t.commit(c, r[1])
			t.leave()
		})
	case is("Swap"):
		return update(false, func(t *thread, c cell, old word, r []word) {
			t.checkStored(l, "swap", old, r[1])
			t.commit(c, r[1])
			t.leave(old)
		})
	case is("CompareAndSwap"):
		return update(false, func(t *thread, c cell, old word, r []word) {
			if l.shape == interfaceShape && t.typesDiffer(r[1], r[2]) {
				t.throwString("sync/atomic: compare and swap of inconsistently typed values")
			}
			t.checkStored(l, "compare and swap", old, r[2])
			swapped := t.equal(l, []word{old}, r[1:])
			if swapped {
				t.commit(c, r[2])
			}
			t.leave(truth(swapped))
		})
	case is("Add"):
		return update(false, func(t *thread, c cell, old word, r []word) {
			sum := word{bits: (t.bits(old) + t.bits(r[1])) & l.mask()}
			t.commit(c, sum)
			t.leave(sum)
		})
	case is("And"):
		return update(false, func(t *thread, c cell, old word, r []word) {
			t.commit(c, word{bits: t.bits(old) & t.bits(r[1])})
			t.leave(old)
		})
	case is("Or"):
		return update(false, func(t *thread, c cell, old word, r []word) {
			t.commit(c, word{bits: t.bits(old) | t.bits(r[1])})
			t.leave(old)
		})
	}
	return nil
}

// update is one write-like atomic access to the address in the first register.
func update(blind bool, body func(t *thread, c cell, old word, r []word)) action {
	return func(t *thread, r []word) {
		if c, old, ok := t.begin(r[0], atomicWrite, blind); ok {
			body(t, c, old, r)
		}
	}
}

// checkStored enforces the rules of atomic.Value.
func (t *thread) checkStored(l *layout, operation string, old, stored word) {
	switch {
	case l.shape != interfaceShape:
	case t.isNil(stored):
		t.throwString("sync/atomic: " + operation + " of nil value into Value")
	case t.typesDiffer(old, stored):
		t.throwString("sync/atomic: " + operation + " of inconsistently typed value into Value")
	}
}

// typesDiffer reports whether two interfaces both hold values, and of different types.
func (t *thread) typesDiffer(x, y word) bool {
	a, _ := t.dynamic(x)
	b, _ := t.dynamic(y)
	return a != nil && b != nil && a != b
}

// registerOperation implements mem.Register.
func (p *Program) registerOperation(f *ssa.Function) action {
	l := p.target(f).elem()
	if l.size > maxValueWords {
		return refusing("a register of " + l.name + " is past the limit on the size of one value")
	}
	if baseName(f) == "Write" {
		return update(true, func(t *thread, c cell, _ word, r []word) {
			if l.size == 1 {
				t.commit(c, r[1])
			} else {
				t.commit(c, t.newBox(l, box, r[1:1+l.size]))
			}
			t.leave()
		})
	}
	zero := make([]word, l.size)
	return func(t *thread, r []word) {
		switch _, w, ok := t.begin(r[0], atomicRead, false); {
		case !ok:
		case l.size == 1:
			t.leave(w)
		case t.isNil(w):
			t.leave(zero...)
		default:
			t.leave(t.unbox(w)...)
		}
	}
}
