package machine

import "slices"

// With Workload.Attribute, each integer that a writing operation stores is marked
// with that operation. The mark is the ref of an opaque word, and copies keep it.

// mark is zero unless the thread is in an operation that writes a value.
func (t *thread) mark() int32 {
	w := t.world
	if !w.workload.Attribute || !slices.ContainsFunc(w.operations, func(op *operation) bool { return op.driver == t.frames[0].fn && op.writes() }) {
		return 0
	}
	return int32(t.writes*len(w.workload.Scripts) + t.process)
}

func (op *operation) writes() bool {
	return slices.ContainsFunc(op.Params, func(p Param) bool { return p.Kind == Written })
}

// attribute marks a word that is about to be stored in c, and all that it reaches.
func (t *thread) attribute(c cell, w word) word {
	if mark := t.mark(); mark != 0 {
		return t.marked(w, c.object.leaf(c.offset), mark, map[*object]bool{})
	}
	return w
}

func (t *thread) marked(w word, at leaf, mark int32, seen map[*object]bool) word {
	if l := at.layout; w.kind <= opaque && l != nil && (l.isInteger() || l.shape == registerShape && l.elem().isInteger()) {
		return word{opaque, mark, w.bits}
	}
	if w = t.resolve(w); w.kind != private && w.kind != shared {
		return w
	}
	o, mine := t.deref(w)
	if o.place != nil || seen[o] {
		return w
	}
	if !mine {
		p, copied := t.alloc(o.layout, o.role, o.size)
		o.each(copied.set)
		copied.site = o.site
		w, o = p.plus(w.offset()), copied
	}
	seen[o] = true
	o.each(func(offset int, cell word) {
		var at leaf
		if o.role != raw {
			at = o.leaf(offset)
		}
		o.set(offset, t.marked(cell, at, mark, seen))
	})
	return w
}

// noteMark records that a result has passed through the operation with a mark.
func (d *describer) noteMark(mark int32) {
	n := len(d.t.world.workload.Scripts)
	if d.helpers == nil {
		d.helpers = make([]int, n)
	}
	d.helpers[int(mark)%n] = max(d.helpers[int(mark)%n], int(mark)/n)
}
