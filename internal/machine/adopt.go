package machine

import (
	"fmt"
	"maps"
	"slices"
)

// These stand in slotName.process for objects that no process publishes.
const (
	staticSlots = constructorProcess - 1 - iota
	globalSlots
)

func staticPlace(name string, slot slotName) *place {
	return &place{name: name, family: name, slot: slot}
}

// adopt makes the set-up's memory the world's. What the object reaches without
// passing through an atomic or a register is named by its path in the source.
// The rest is published, like the records that will replace it.
func (w *World) adopt(t *thread, root word) {
	s := t.setup
	t.setup, t.world, w.initialised = nil, w, s.started
	a := adoption{t: t, visited: map[*object]bool{}}
	refs := slices.Sorted(maps.Keys(s.globals))
	for _, ref := range refs {
		a.visit(s.globals[ref], globalName(t.prog.globals.at(int(ref))))
		w.globals.Store(ref, a.statics[len(a.statics)-1].shared)
	}
	a.visit(root, "")
	a.throughPointer = true
	for done := 0; done != len(a.statics); done++ { // the list grows
		static := a.statics[done]
		static.private.each(func(offset int, cell word) {
			if cell.kind == private && !static.private.leaf(offset).atomic {
				a.visit(cell, static.shared.cellName(offset))
			}
		})
	}
	for _, static := range a.statics {
		static.private.each(func(offset int, cell word) {
			if cell == (word{}) {
				cell = t.emptyRegister(static.private.leaf(offset).layout)
			}
			static.shared.set(offset, t.publish(cell))
		})
	}
	w.root = t.publish(root)
}

// emptyRegister boxes the zero of a register's type, so that a read treats it
// like any later value. It is the zero word for every other type.
func (t *thread) emptyRegister(l *layout) word {
	if l.shape != registerShape || l.elem().size == 1 || l.elem().size > maxDenseCells {
		return word{}
	}
	p, _ := t.alloc(l.elem(), box, l.elem().size)
	return p
}

type adoption struct {
	t       *thread
	visited map[*object]bool
	statics []static

	throughPointer bool // the roots have all been named
}

type static struct{ private, shared *object }

func (a *adoption) visit(p word, name string) {
	if p.kind != private || a.visited[a.t.heap[p.ref]] {
		return
	}
	o := a.t.heap[p.ref]
	a.visited[o] = true
	if !o.addressable() {
		for i, cell := range o.cells {
			if len(o.cells) == 1 {
				a.visit(cell, name)
			} else {
				a.visit(cell, fmt.Sprintf("%s#%d", name, i))
			}
		}
		return
	}
	if name == "" && (o.layout.shape != structShape || o.role == list || o.layout.atomic || o.layout.isLock()) {
		name = "object"
	} else if a.throughPointer && o.role == variable && o.layout.size > 0 && o.suffix(0) == "" {
		name = pointee(name, o)
	}
	shared := o.mapped(func(int, word) word { return word{} })
	o.forward = a.t.world.addPlace(shared, staticPlace(name, slotName{staticSlots, 0, len(a.statics)}))
	a.statics = append(a.statics, static{o, shared})
}

// pointee names what a pointer points to, where no selector would tell the two apart.
func pointee(name string, o *object) string {
	if o.site == headerSite {
		return name + "[*]"
	}
	return "*" + name
}
