package machine

import (
	"go/types"
	"slices"
	"sort"

	"golang.org/x/tools/go/ssa"
)

// headerSite marks the one cell that a map or channel points to. The whole
// collection is that one location, as it is for Go's race detector.
const headerSite = -1

// maxMapEntries is low because an insertion takes linear time.
const maxMapEntries = 1 << 14

func (t *thread) newHeader(l *layout, content word) word {
	p, o := t.alloc(l, variable, 1)
	o.site, o.cells[0] = headerSite, content
	return p
}

// mapType reads and edits the entries of a map: keys and values in turn,
// sorted by key if keys have an order, so that equal maps are one state.
type mapType struct {
	key, value *layout
	stride     int
	ordered    bool
}

func newMapType(l *layout) *mapType {
	m := &mapType{key: l.key(), value: l.elem(), ordered: true}
	m.stride = max(m.key.size+m.value.size, 1)
	for i := range m.key.size {
		shape := m.key.leaf(i).layout.shape
		m.ordered = m.ordered && shape != floatShape && shape >= boolShape && shape <= stringShape
	}
	return m
}

// find returns the offset at which key is, or belongs.
func (m *mapType) find(t *thread, entries, key []word, stride int) (int, bool) {
	if !m.ordered {
		t.requireHashable(m.key, key)
		for at := 0; at < len(entries); at += stride {
			if t.equal(m.key, entries[at:], key) {
				return at, true
			}
		}
		return len(entries), false
	}
	for _, w := range key[:m.key.size] {
		t.bits(w) // hashed, even if the map is empty
	}
	i, found := sort.Find(len(entries)/stride, func(i int) int {
		for k := range m.key.size {
			if order := t.compare(m.key.leaf(k).layout, key[k], entries[i*stride+k]); order != 0 {
				return order
			}
		}
		return 0
	})
	return i * stride, found
}

// requireHashable panics as hashing does, however deep in the key the fault lies.
func (t *thread) requireHashable(l *layout, key []word) {
	for i := range l.size {
		if l.leaf(i).layout.shape != interfaceShape {
			continue
		}
		if inner, value := t.dynamic(key[i]); inner != nil {
			if !types.Comparable(inner.typ) {
				t.throwRuntime("hash of unhashable type %s", inner)
			}
			t.requireHashable(inner, value)
		}
	}
}

// entries reads a map. It reports false if the thread stopped.
func (t *thread) entries(m word) ([]word, bool) {
	if t.isNil(m) {
		return nil, true
	}
	_, content, ok := t.begin(m, plainRead, false)
	return t.unbox(content), ok
}

// editEntries writes a map. It reports false if the thread stopped.
func (t *thread) editEntries(m word, edit func(entries []word) []word) bool {
	c, content, ok := t.begin(m, plainWrite, false)
	if !ok {
		return false
	}
	var o *object
	mine := false
	if !t.isNil(content) {
		o, mine = t.deref(content)
	}
	if !mine {
		content = t.newBox(nil, raw, t.unbox(content))
		o = t.heap[content.ref]
	}
	o.cells = edit(o.cells)
	t.charge(max(len(o.cells)-o.size, 0))
	if o.size = len(o.cells); o.size == 0 {
		content = word{}
	}
	t.commit(c, content)
	return true
}

func (c *compiler) makeMap(in *ssa.MakeMap) action {
	dst, l := c.reg(in), c.prog.layout(in.Type().Underlying())
	return func(t *thread, r []word) { r[dst] = t.newHeader(l, word{}) }
}

func (c *compiler) lookup(in *ssa.Lookup) action {
	dst, x, key, m := c.reg(in), c.reg(in.X), c.reg(in.Index), newMapType(c.layout(in.X))
	end := dst + reg(m.value.size)
	return func(t *thread, r []word) {
		entries, ok := t.entries(r[x])
		if !ok {
			return
		}
		at, found := m.find(t, entries, r[key:], m.stride)
		if found {
			copy(r[dst:end], entries[at+m.key.size:])
		} else {
			clear(r[dst:end])
		}
		if in.CommaOk {
			r[end] = truth(found)
		}
	}
}

func (c *compiler) mapUpdate(in *ssa.MapUpdate) action {
	x, m := c.reg(in.Map), newMapType(c.layout(in.Map))
	key, keyEnd := c.words(in.Key)
	value, valueEnd := c.words(in.Value)
	blank := make([]word, m.stride)
	return func(t *thread, r []word) {
		if t.isNil(r[x]) {
			t.throwError("assignment to entry in nil map")
		}
		t.editEntries(r[x], func(entries []word) []word {
			at, found := m.find(t, entries, r[key:], m.stride)
			if !found {
				if len(entries) == maxMapEntries*m.stride {
					t.refuse("runaway allocation: a map of more than %d entries", maxMapEntries)
				}
				entries = slices.Insert(entries, at, blank...)
			}
			copy(entries[at:], r[key:keyEnd])
			copy(entries[at+m.key.size:], r[value:valueEnd])
			return entries
		})
	}
}

func (m *mapType) delete(t *thread, header word, key []word) bool {
	if t.isNil(header) {
		t.requireHashable(m.key, key)
		return true
	}
	return t.editEntries(header, func(entries []word) []word {
		if at, found := m.find(t, entries, key, m.stride); found {
			return slices.Delete(entries, at, at+m.stride)
		}
		return entries
	})
}
