package machine

import (
	"maps"
	"slices"
)

// An object larger than this stores only its non-zero cells.
const maxDenseCells = 256

type role uint8

const (
	variable role = iota // count values of a type, which the code can address
	list                 // the same, known to the code as an array
	box                  // the value in an interface or a register
	raw                  // closures, map entries, queues: words that the machine arranges
)

// object is a block of words. A private one belongs to one thread. A shared
// one never changes: its cells are the initial values of its locations.
type object struct {
	layout *layout // of one element; nil if raw
	role   role
	size   int
	cells  []word
	sparse map[int]word // in place of cells
	site   int32        // where it was allocated, if its type has identity

	// Private objects only.
	forward word  // its shared self, once published
	mark    int32 // its number in a traversal, plus one

	// Shared objects only.
	place      *place // nil for a value that is shared by content
	hasDropped bool
	tokens     tokens
	failure    error // for a global whose initialiser failed
}

func (o *object) addressable() bool { return o.role <= list }

func (o *object) get(offset int) word {
	if o.sparse != nil {
		return o.sparse[offset]
	}
	return o.cells[offset]
}

func (o *object) set(offset int, w word) {
	switch {
	case o.sparse == nil:
		o.cells[offset] = w
	case w == word{}:
		delete(o.sparse, offset)
	default:
		o.sparse[offset] = w
	}
}

// each visits at least the non-zero cells, in order.
func (o *object) each(visit func(offset int, w word)) {
	for i, w := range o.cells {
		visit(i, w)
	}
	if o.sparse != nil {
		for _, i := range slices.Sorted(maps.Keys(o.sparse)) {
			visit(i, o.sparse[i])
		}
	}
}

// mapped copies o, passing its cells through f.
func (o *object) mapped(f func(offset int, w word) word) *object {
	c := &object{layout: o.layout, role: o.role, size: o.size, site: o.site, failure: o.failure}
	if o.sparse != nil {
		c.sparse = make(map[int]word, len(o.sparse))
	} else {
		c.cells = make([]word, o.size)
	}
	o.each(func(i int, w word) { c.set(i, f(i, w)) })
	return c
}

func (o *object) leaf(offset int) leaf { return o.layout.leaf(offset % o.layout.size) }

// alloc makes a zeroed private object.
func (t *thread) alloc(l *layout, r role, size int) (word, *object) {
	n := len(t.heap)
	if n < cap(t.heap) && t.heap[:n+1][n] != nil {
		t.heap = t.heap[:n+1]
	} else {
		t.heap = append(t.heap, new(object))
	}
	o := t.heap[n]
	*o = object{layout: l, role: r, size: size}
	if size > maxDenseCells && o.addressable() {
		o.sparse = map[int]word{}
		size = 0
	} else {
		o.cells = t.carve(size)
	}
	t.charge(size + 8)
	return word{kind: private, ref: int32(n)}, o
}

// carve takes zeroed words from an arena that is reused from step to step.
func (t *thread) carve(size int) []word {
	if len(t.arena)+size > cap(t.arena) {
		t.arena = make([]word, 0, max(size, min(2*cap(t.arena), 1<<16), 256))
	}
	start := len(t.arena)
	t.arena = t.arena[:start+size]
	cells := t.arena[start : start+size : start+size]
	clear(cells)
	return cells
}

// newVariable allocates what the checked code asks for with new, & or make.
func (t *thread) newVariable(l *layout, r role, count int) word {
	if l.shape == arrayShape && r == variable {
		l, r, count = l.elem(), list, l.length
	}
	p, o := t.alloc(l, r, l.size*count)
	if t.world == nil || t.world.hasIdentity(l) {
		o.site = t.site().id
	}
	return p
}

func (t *thread) newBox(l *layout, r role, content []word) word {
	p, o := t.alloc(l, r, len(content))
	copy(o.cells, content)
	return p
}

// resolve follows a pointer to an object that has since been published.
func (t *thread) resolve(p word) word {
	if p.kind == private {
		if f := t.heap[p.ref].forward; f.kind == shared {
			return f.plus(p.offset())
		}
	}
	return p
}

// deref returns the object that p points into, and whether it is private.
func (t *thread) deref(p word) (o *object, mine bool) {
	switch p.kind {
	case private:
		o = t.heap[p.ref]
		if o.forward.kind != shared {
			return o, true
		}
		return t.world.objects.at(int(o.forward.ref)), false
	case shared:
		return t.world.objects.at(int(p.ref)), false
	case global:
		return t.global(p.ref)
	}
	t.bits(p)
	t.throwRuntime("invalid memory address or nil pointer dereference")
	return nil, false
}

// unbox returns the words of a box or raw object, which nil has none of.
func (t *thread) unbox(p word) []word {
	if t.isNil(p) {
		return nil
	}
	o, _ := t.deref(p)
	return o.cells
}

// dynamic opens an interface value. The layout is nil for a nil interface.
func (t *thread) dynamic(p word) (*layout, []word) {
	if t.isNil(p) {
		return nil, nil
	}
	o, _ := t.deref(p)
	return o.layout, o.cells
}
