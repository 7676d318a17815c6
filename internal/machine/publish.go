package machine

import (
	"encoding/binary"
	"fmt"
	"path/filepath"
)

// constructorProcess publishes the records that the constructor stores.
const constructorProcess = -1

// publish turns the private objects that w reaches into shared ones, and
// returns the pointer that other processes will see.
func (t *thread) publish(w word) word {
	w = t.resolve(w)
	if w.kind != private {
		if t.world.keepAll(w) {
			t.restart()
		}
		return w
	}
	c := &t.codec
	c.reset()
	t.putWord(w)
	t.putObjects()
	group := c.queue
	c.unmark()

	var named []*object
	incomplete := false
	for _, o := range group {
		o.each(func(_ int, cell word) { incomplete = t.world.keepAll(t.resolve(cell)) || incomplete })
		if o.addressable() && t.world.hasIdentity(o.layout) {
			named = append(named, o)
		}
	}
	if incomplete {
		t.restart()
	}
	if len(named) > 0 {
		t.publishNamed(named, c.bytes)
	}
	return t.freeze(w)
}

// publishNamed gives identities to objects. An identity is made of the process,
// its count of publications and the initial content, so it is unique within an
// execution, and a function of the local state alone.
func (t *thread) publishNamed(named []*object, content []byte) {
	w := t.world
	t.publications++
	key := string(binary.AppendVarint(binary.AppendVarint(content, int64(t.process)), int64(t.publications)))
	w.publishMu.Lock()
	defer w.publishMu.Unlock()
	if known, ok := w.publications[key]; ok {
		for i, o := range named {
			o.forward = known[i]
		}
		return
	}
	pointers := make([]word, len(named))
	copies := make([]*object, len(named))
	for i, o := range named {
		copies[i] = o.mapped(func(int, word) word { return word{} })
		pointers[i] = w.addPlace(copies[i], t.newPlace(o, i))
		o.forward = pointers[i]
	}
	for i, o := range named {
		o.each(func(offset int, cell word) {
			if copies[i].set(offset, t.freeze(cell)); w.forgets && w.tokensIn(copies[i].get(offset)) != 0 {
				w.assumptions.pinned.Store(true)
				t.restart()
			}
		})
	}
	w.publications[key] = pointers
}

func (t *thread) newPlace(o *object, index int) *place {
	kind := o.layout.String()
	if o.role == list {
		kind = "[]" + kind
	}
	pl := &place{slot: slotName{t.process, t.publications, index}}
	serial := fmt.Sprint(t.publications)
	if index > 0 {
		serial += fmt.Sprintf(".%d", index)
	}
	if t.process == constructorProcess {
		pl.name = fmt.Sprintf("%s<new.%s>", kind, serial)
		pl.family = pl.name
		return pl
	}
	pl.name = fmt.Sprintf("%s<p%d.%s>", kind, t.process, serial)
	pl.family = fmt.Sprintf("%s<p%d>", kind, t.process)
	if o.site > 0 {
		pos := t.prog.position(t.prog.sites.at(int(o.site)))
		pl.family = fmt.Sprintf("%s<p%d %s:%d>", kind, t.process, filepath.Base(pos.Filename), pos.Line)
	}
	return pl
}

// freeze shares by content the objects that w reaches.
func (t *thread) freeze(w word) word {
	if w = t.resolve(w); w.kind != private {
		return w
	}
	o := t.heap[w.ref]
	if o.mark != 0 {
		t.breakCycle()
	}
	o.mark = 1
	frozen := o.mapped(func(_ int, cell word) word { return t.freeze(cell) })
	if o.mark = 0; frozen.site != headerSite {
		frozen.site = 0
	}
	o.forward = t.world.internValue(frozen)
	return t.resolve(w)
}

// breakCycle gives identity to the objects being frozen, since a cycle has no finite content.
func (t *thread) breakCycle() {
	for _, o := range t.heap {
		if o.mark != 0 && o.addressable() {
			t.world.assumptions.giveIdentity(o.layout)
		}
	}
	t.restart()
}

// internValue returns the one shared object with o's content.
func (w *World) internValue(o *object) word {
	key := appendHeader(make([]byte, 0, 64), o)
	o.each(func(offset int, cell word) {
		if o.sparse != nil {
			key = binary.AppendUvarint(key, uint64(offset))
		}
		key = appendWord(key, cell)
		o.tokens |= w.tokensIn(cell)
		o.hasDropped = o.hasDropped || cell.kind == dropped || cell.kind == shared && w.objects.at(int(cell.ref)).hasDropped
	})
	w.valueMu.Lock()
	defer w.valueMu.Unlock()
	id, ok := w.valueObjects[string(key)]
	if !ok {
		id = int32(w.objects.add(o))
		w.valueObjects[string(key)] = id
	}
	return word{kind: shared, ref: id}
}

// samePointer compares two pointer-like words.
func (t *thread) samePointer(a, b word) bool {
	if !a.isPointer() || !b.isPointer() {
		aIsNil, bIsNil := t.isNil(a), t.isNil(b)
		return aIsNil && bIsNil
	}
	a, b = t.resolve(a), t.resolve(b)
	if a.kind == shared && b.kind == shared {
		x, y := t.world.objects.at(int(a.ref)), t.world.objects.at(int(b.ref))
		if x.place == nil && y.place == nil && x.layout == y.layout {
			t.stopOnlooker()
			t.world.assumptions.giveIdentity(x.layout)
			t.restart()
		}
	}
	return a == b
}
