package machine

import (
	"cmp"
	"slices"

	"github.com/snapcheck/snapcheck/internal/process"
)

// access is a shared access that a thread is about to make.
type access struct {
	object *object // nil if no other process can observe it
	offset int
	flags  process.Flags
	blind  bool // the old value makes no difference
}

// Modes of access.
const (
	atomicRead  = process.Flags(process.Access)
	atomicWrite = atomicRead | process.Writes
	plainRead   = atomicRead | process.Plain
	plainWrite  = atomicWrite | process.Plain
	peek        = process.Flags(process.Peek) | process.Free
)

// written is a cell of a shared object that only this process touches.
type written struct {
	object int32 // place.id
	offset int
	value  word
}

func (t *thread) findWritten(o *object, offset int) (int, bool) {
	return slices.BinarySearchFunc(t.overlay, written{object: o.place.id, offset: offset}, func(a, b written) int {
		return cmp.Or(cmp.Compare(a.object, b.object), cmp.Compare(a.offset, b.offset))
	})
}

// cell is one word of memory, as the thread that holds it may use it.
type cell struct {
	object *object
	offset int
	mine   bool
	shared bool
	fresh  bool // the access has just been granted, and is not a repeat from the log
}

func (t *thread) locate(p word) cell {
	o, mine := t.deref(p)
	c := cell{object: o, offset: p.offset(), mine: mine}
	if c.offset >= o.size {
		t.fatal("memory corruption: a torn slice header points outside its array")
	}
	if o.failure != nil {
		t.fail(o.failure)
	}
	if !mine && o.place != nil && t.onlooker == nil {
		c.shared = t.touch(o, c.offset, false)
	}
	return c
}

// begin starts an access to the word at p and returns what it holds. It reports
// false if the thread stopped to let the scheduler decide when.
func (t *thread) begin(p word, mode process.Flags, blind bool) (cell, word, bool) {
	c := t.locate(p)
	if t.onlooker != nil {
		return c, t.onlooker(c), true
	}
	if mode&process.Plain != 0 {
		t.notePlain(c)
	}
	isStep := mode&process.Plain == 0 && mode != peek && t.world != nil && !t.world.solo
	if c.shared || isStep {
		w, fresh, ok := t.recall()
		if !ok {
			t.pending = access{flags: mode, blind: blind}
			if c.shared {
				t.pending.object, t.pending.offset = c.object, c.offset
			} else if t.world.tracing {
				t.world.unobserved = c
			}
			t.suspend(accessing)
			return c, word{}, false
		}
		if c.fresh = fresh; c.shared {
			return c, w, true
		}
	}
	return c, t.local(c), true
}

// local reads a cell that is not shared.
func (t *thread) local(c cell) word {
	if !c.mine && c.object.place != nil && len(t.overlay) > 0 {
		if i, ok := t.findWritten(c.object, c.offset); ok {
			return t.overlay[i].value
		}
	}
	return c.object.get(c.offset)
}

// commit ends an access by storing w.
func (t *thread) commit(c cell, w word) {
	o := c.object
	if !c.mine {
		t.stopOnlooker()
	}
	t.stored = t.stored || c.fresh
	switch {
	case c.mine:
		if o.sparse != nil {
			t.charge(4)
		}
		o.set(c.offset, w)
	case c.shared:
		if c.fresh {
			t.output, t.wrote = t.publish(t.attribute(c, w)), true
		}
	case o.place == nil:
		t.world.assumptions.giveIdentity(o.layout)
		t.restart()
	default:
		t.touch(o, c.offset, true)
		t.setWritten(o, c.offset, w)
	}
}

func (t *thread) setWritten(o *object, offset int, w word) {
	i, found := t.findWritten(o, offset)
	switch initial := t.resolve(w) == o.get(offset); {
	case found && initial:
		t.overlay = slices.Delete(t.overlay, i, i+1)
	case found:
		t.overlay[i].value = w
	case !initial:
		t.charge(4)
		t.overlay = slices.Insert(t.overlay, i, written{o.place.id, offset, w})
	}
}

// wait gives up an access that is not enabled.
func (t *thread) wait() { t.status, t.outcome.site = waiting, t.site() }

// direct returns n cells at p, if they can be used with no more ado.
func (t *thread) direct(p word, n int, write bool) ([]word, bool) {
	o, mine := t.deref(p)
	t.work += n / wordsPerWork
	if at := p.offset(); (mine || !write && o.place == nil) && at+n <= len(o.cells) && o.failure == nil {
		return o.cells[at : at+n], true
	}
	return nil, n == 0
}

// load copies plain memory, a word at a time. It reports false if the thread stopped.
func (t *thread) load(dst []word, p word) bool {
	if cells, ok := t.direct(p, len(dst), false); ok {
		copy(dst, cells)
		return true
	}
	if t.loadConstants(dst, p) {
		return true
	}
	for i := range dst {
		_, w, ok := t.begin(p.plus(i), plainRead, false)
		if !ok {
			return false
		}
		dst[i] = w
	}
	return true
}

// loadConstants is the quick way for cells that this process has read before, and nobody has written.
func (t *thread) loadConstants(dst []word, p word) bool {
	o, _ := t.deref(p)
	at := p.offset()
	if o.place == nil || t.world.solo || at+len(dst) > len(o.place.dense) {
		return false
	}
	for i := range dst {
		u, mine := o.place.dense[at+i].Load(), uint32(1)<<t.process|plainBit
		if u == nil || u.seen.Load()&(mine|writtenBit) != mine {
			return false
		}
	}
	copy(dst, o.cells[at:])
	return true
}

// store is the reverse of load.
func (t *thread) store(p word, src []word) bool {
	if cells, ok := t.direct(p, len(src), true); ok {
		copy(cells, src)
		return true
	}
	for i, w := range src {
		if !t.storeWord(p.plus(i), w) {
			return false
		}
	}
	return true
}

func (t *thread) storeWord(p, w word) bool {
	c, _, ok := t.begin(p, plainWrite, true)
	if ok {
		t.commit(c, w)
	}
	return ok
}

// zero clears n words, at no cost for the untouched part of a private buffer.
func (t *thread) zero(p word, n int) bool {
	if o, mine := t.deref(p); mine && o.sparse != nil {
		for at := range o.sparse {
			if at >= p.offset() && at < p.offset()+n {
				delete(o.sparse, at)
			}
		}
		return true
	}
	t.charge(n)
	for i := range n {
		if !t.storeWord(p.plus(i), word{}) {
			return false
		}
	}
	return true
}

// gather loads n words into a new raw object.
func (t *thread) gather(p word, n int) (word, bool) {
	if n == 0 {
		return word{}, true
	}
	t.charge(n)
	b, o := t.alloc(nil, raw, n)
	return b, t.load(o.cells, p)
}
