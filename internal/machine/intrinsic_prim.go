package machine

import (
	"go/types"
	"math"
	"slices"

	"github.com/snapcheck/snapcheck/internal/process"
)

// primitives implements the package that the models are built on. Its source
// documents each function.
var primitives map[string]action

// The table refers to functions that reach it, so it cannot be a plain initialiser.
func init() {
	primitives = map[string]action{
		"Acquire": update(false, func(t *thread, c cell, old word, r []word) {
			if t.acquire(c, old, r[1], r[2]) {
				t.leave()
			} else {
				t.wait()
			}
		}),
		"TryAcquire": update(false, func(t *thread, c cell, old word, r []word) {
			t.leave(truth(t.acquire(c, old, r[1], r[2])))
		}),
		"Await": freeRead(func(t *thread, w word, r []word) {
			if t.bits(w)&r[1].bits == 0 {
				t.leave()
			} else {
				t.wait()
			}
		}),
		"Choose": func(t *thread, r []word) {
			n := t.int(r[0])
			if n < 1 || n > maxChoices {
				t.refuse("a choice among %d values is not modelled; the limit is 1 to %d", n, maxChoices)
			}
			if pick, ok := t.choose(n); ok {
				t.leave(number(pick))
			}
		},
		"Process": func(t *thread, _ []word) {
			if t.world == nil {
				t.leave(number(-1))
			} else {
				t.leave(number(t.process))
			}
		},
		"Fatal":  func(t *thread, r []word) { t.fatal("fatal error: " + t.string(r[0])) },
		"Refuse": func(t *thread, r []word) { t.refuse("%s is not modelled", t.string(r[0])) },
		"BagLen": freeRead(func(t *thread, items word, _ []word) { t.leave(number(len(t.unbox(items)))) }),
		"BagPut": update(false, func(t *thread, c cell, items word, r []word) {
			t.commit(c, t.newBox(nil, raw, append(slices.Clone(t.unbox(items)), r[1])))
			t.leave()
		}),
		"BagTake": update(false, bagTake),
		"Format": func(t *thread, r []word) {
			if text, ok := t.sprintf(t.string(r[0]), r[1]); ok {
				t.leave(t.newString(text))
			}
		},
		"IsString": func(t *thread, r []word) {
			l, _ := t.dynamic(r[0])
			t.leave(truth(l != nil && l.shape == stringShape))
		},
		"IsNilPointer": func(t *thread, r []word) {
			l, value := t.dynamic(r[0])
			t.leave(truth(l != nil && l.shape == pointerShape && t.isNil(value[0])))
		},
		"IsDiscard": func(t *thread, r []word) { t.leave(truth(t.isDiscard(r[0]))) },
		"Len": func(t *thread, r []word) {
			_, header := t.dynamicSlice(r[0])
			t.leave(header[1])
		},
		"Swap": swapElements,
		"Comparable": func(t *thread, r []word) {
			l, _ := t.dynamic(r[0])
			t.leave(truth(l == nil || types.Comparable(l.typ)))
		},
		"Assign": assignIfFits,
	}
}

func freeRead(body func(t *thread, w word, r []word)) action {
	return func(t *thread, r []word) {
		if _, w, ok := t.begin(r[0], atomicRead|process.Free, false); ok {
			body(t, w, r)
		}
	}
}

func (t *thread) acquire(c cell, old, mask, delta word) bool {
	free := t.bits(old)&mask.bits == 0
	if free {
		t.commit(c, word{bits: (old.bits + delta.bits) & math.MaxUint32})
	}
	return free
}

func bagTake(t *thread, c cell, content word, r []word) {
	items, i := t.unbox(content), t.int(r[1])
	if i >= len(items) {
		t.leave(word{})
		return
	}
	var rest word
	if len(items) > 1 {
		rest = t.newBox(nil, raw, slices.Concat(items[:i], items[i+1:]))
	}
	t.commit(c, rest)
	t.leave(items[i])
}

func (t *thread) dynamicSlice(w word) (*layout, []word) {
	l, header := t.dynamic(w)
	if l == nil || l.shape != sliceShape {
		t.throwError("sort: the argument is not a slice")
	}
	return l, header
}

func swapElements(t *thread, r []word) {
	l, header := t.dynamicSlice(r[0])
	size := l.elem().size
	a, b := header[0].plus(t.int(r[1])*size), header[0].plus(t.int(r[2])*size)
	x, direct := t.direct(a, size, true)
	y, _ := t.direct(b, size, true)
	if direct {
		for i := range x {
			x[i], y[i] = y[i], x[i]
		}
		t.leave()
		return
	}
	// A repeat after a stop would swap private words back, so mixed slices are refused.
	sharedWords := 0
	for i := range size {
		for _, p := range [...]word{a, b} {
			if t.locate(p.plus(i)).shared {
				sharedWords++
			}
		}
	}
	if sharedWords != 0 && sharedWords != 2*size {
		t.refuse("sort.Slice on memory of which only a part is shared is not modelled")
	}
	x, y = make([]word, size), make([]word, size)
	if t.load(x, a) && t.load(y, b) && t.store(a, y) && t.store(b, x) {
		t.leave()
	}
}

func assignIfFits(t *thread, r []word) {
	pointer, target := t.dynamic(r[0])
	if pointer == nil || pointer.shape != pointerShape || t.isNil(target[0]) {
		t.throwString("errors: target must be a non-nil pointer")
	}
	want := pointer.elem()
	if want.shape != interfaceShape && !types.Implements(want.typ, errorInterface) {
		t.throwString("errors: *target must be interface or implement error")
	}
	l, value := t.dynamic(r[1])
	fits := l == want
	if want.shape == interfaceShape {
		fits, value = l.implements(want), r[1:2]
	}
	if !fits || t.store(target[0], value) {
		t.leave(truth(fits))
	}
}

// throwString panics as library code does, with a string and not a runtime.Error.
func (t *thread) throwString(message string) {
	t.throw(t.newBox(t.prog.layout(types.Typ[types.String]), box, []word{t.prog.strings.word(message)}))
}
