package machine

import (
	"encoding/binary"
	"math"

	"github.com/snapcheck/snapcheck/internal/process"
)

// Records nested deeper than this are kept whole.
const maxMaskDepth = 4

// mask says which words of the records read at one call stack are ever used.
// It is guarded by Assumptions.mu.
type mask struct {
	id       int32
	used     bool
	whole    bool
	children map[maskKey]*mask
}

// maskKey is a class of words in an object. All elements of an array are in
// one class, except the one at the reader's own index: algorithms often address
// a field to each process. Any classes would be sound.
type maskKey struct {
	layout *layout
	offset int
	own    bool
}

func (a *Assumptions) newMask() *mask {
	m := &mask{children: map[maskKey]*mask{}}
	m.id = int32(a.masks.add(m))
	return m
}

func classOf(o *object, offset, reader int) maskKey {
	l := o.layout
	key := maskKey{layout: l, own: o.role == list && offset/l.size == reader}
	for offset %= l.size; ; {
		p, ok := l.within(offset)
		if !ok {
			return key
		}
		if p.field != nil {
			key.offset += p.start
		} else {
			key.own = p.index == reader
		}
		l, offset = p.layout, offset-p.start
	}
}

// lens is a mask as one process uses it.
type lens struct {
	mask    *mask
	process int
	seen    map[word]word          // value to its projection
	alike   map[word]process.Value // projection to its representative
}

type lensKey struct {
	mask    *mask
	process int
}

// lensFor picks the lens of the access that t stands before.
func (w *World) lensFor(t *thread) process.Lens {
	a := t.pending
	if a.object == nil || a.blind {
		return process.Blind
	}
	if l := a.object.leaf(a.offset); l.layout.shape < pointerShape || l.word != 0 || w.tracing {
		return process.Clear
	}
	stack := make([]byte, 0, 64)
	for _, f := range t.frames {
		stack = binary.AppendUvarint(binary.AppendUvarint(stack, uint64(f.fn.id)), uint64(f.pc))
	}
	w.assumptions.mu.Lock()
	defer w.assumptions.mu.Unlock()
	m := w.assumptions.sites[string(stack)]
	if m == nil {
		m = w.assumptions.newMask()
		w.assumptions.sites[string(stack)] = m
	}
	key := lensKey{m, t.process}
	id, ok := w.lensOf[key]
	if !ok && len(w.lenses) <= math.MaxUint8 {
		id = process.Lens(len(w.lenses))
		w.lenses = append(w.lenses, &lens{m, t.process, map[word]word{}, map[word]process.Value{}})
		w.lensOf[key] = id
	}
	return id
}

// look returns v without the words that the lens drops.
func (w *World) look(id process.Lens, v word) word {
	switch {
	case id == process.Blind:
		return word{}
	case id == process.Clear || v.kind != shared:
		return v
	}
	w.assumptions.mu.Lock()
	defer w.assumptions.mu.Unlock()
	l := w.lenses[id]
	seen, ok := l.seen[v]
	if !ok {
		seen = w.project(v, l.mask, l.process, 0)
		l.seen[v] = seen
	}
	return seen
}

func (w *World) project(v word, m *mask, reader, depth int) word {
	if v.kind != shared || m.whole || depth == maxMaskDepth {
		return v
	}
	o := w.objects.at(int(v.ref))
	if o.place != nil || o.role == raw || o.sparse != nil {
		return v
	}
	return w.internValue(o.mapped(func(offset int, cell word) word {
		key := classOf(o, offset, reader)
		child := m.children[key]
		if child == nil {
			child = w.assumptions.newMask()
			m.children[key] = child
		}
		if !child.used {
			return word{kind: dropped, ref: child.id}
		}
		return w.project(cell, child, reader, depth+1)
	})).plus(v.offset())
}

// alike returns the first value met with the same projection as v, whose word is content.
func (w *World) alike(id process.Lens, v process.Value, content word) process.Value {
	seen := w.look(id, content)
	w.assumptions.mu.Lock()
	defer w.assumptions.mu.Unlock()
	l := w.lenses[id]
	if first, ok := l.alike[seen]; ok {
		return first
	}
	l.alike[seen] = v
	return v
}

// keepAll withdraws the dropping of every word that v reaches, and reports
// whether there was one.
func (w *World) keepAll(v word) bool {
	switch v.kind {
	case dropped:
		w.assumptions.keep(v, true)
		return true
	case shared:
		if o := w.objects.at(int(v.ref)); o.hasDropped {
			o.each(func(_ int, cell word) { w.keepAll(cell) })
			return true
		}
	}
	return false
}
