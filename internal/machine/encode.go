package machine

import (
	"encoding/binary"
	"maps"
	"slices"
)

// A byte below firstTag is a small scalar. The others are a wordKind.
const firstTag = 240

// codec writes and reads canonical local states: the live registers, and the
// private objects that they reach, numbered in the order met.
type codec struct {
	bytes  []byte
	queue  []*object
	tokens tokens // in what has been written
	input  string
	at     int
}

func (c *codec) reset() { c.bytes, c.queue, c.tokens = c.bytes[:0], c.queue[:0], 0 }

func (c *codec) unmark() {
	for _, o := range c.queue {
		o.mark = 0
	}
}

func (c *codec) putInt(n int) { c.bytes = binary.AppendUvarint(c.bytes, uint64(n)) }

func appendWord(b []byte, w word) []byte {
	if w.kind == scalar && w.bits < firstTag {
		return append(b, byte(w.bits))
	}
	b = append(b, firstTag+byte(w.kind))
	return binary.AppendUvarint(binary.AppendUvarint(b, uint64(w.ref)), w.bits)
}

func appendHeader(b []byte, o *object) []byte {
	b = append(b, byte(o.role))
	if o.role != raw {
		b = binary.AppendUvarint(b, uint64(o.layout.id))
		b = binary.AppendUvarint(b, uint64(o.site-headerSite))
	}
	return binary.AppendUvarint(b, uint64(o.size))
}

func (t *thread) putWord(w word) {
	c := &t.codec
	if w.kind == scalar && w.bits < firstTag {
		c.bytes = append(c.bytes, byte(w.bits))
		return
	}
	if w.kind == private {
		if w = t.resolve(w); w.kind == private {
			o := t.heap[w.ref]
			if o.mark == 0 {
				c.queue = append(c.queue, o)
				o.mark = int32(len(c.queue))
			}
			w.ref = o.mark - 1
		}
	}
	if t.world != nil && t.world.forgets {
		c.tokens |= t.world.tokensIn(w)
	}
	c.bytes = appendWord(c.bytes, w)
}

func (t *thread) putObjects() {
	c := &t.codec
	for i := 0; i != len(c.queue); i++ { // the queue grows
		o := c.queue[i]
		c.bytes = appendHeader(c.bytes, o)
		for _, w := range o.cells {
			t.putWord(w)
		}
		if o.sparse != nil {
			c.putInt(len(o.sparse))
			for _, offset := range slices.Sorted(maps.Keys(o.sparse)) {
				c.putInt(offset)
				t.putWord(o.sparse[offset])
			}
		}
	}
}

// encode returns the local state. The bytes are valid until the next call.
func (t *thread) encode() []byte {
	c := &t.codec
	c.reset()
	for _, n := range [...]int{t.process, t.writes, t.publications, len(t.frames), len(t.overlay), len(t.log)} {
		c.putInt(n)
	}
	for _, f := range t.frames {
		c.putInt(f.fn.id)
		c.putInt(int(f.pc))
		c.putInt(int(uint32(f.result - noReg)))
		r := t.stack[f.base:]
		for _, i := range f.fn.liveAt(f.pc) {
			t.putWord(r[i])
		}
	}
	for _, w := range t.overlay {
		c.putInt(int(w.object))
		c.putInt(w.offset)
		t.putWord(w.value)
	}
	for _, w := range t.log {
		t.putWord(w)
	}
	t.putObjects()
	c.unmark()
	return c.bytes
}

func (c *codec) getInt() int {
	var n uint64
	for shift := 0; ; shift += 7 {
		b := c.input[c.at]
		c.at++
		n |= uint64(b&0x7f) << shift
		if b < 0x80 {
			return int(n)
		}
	}
}

func (c *codec) getWord() word {
	b := c.input[c.at]
	c.at++
	if b < firstTag {
		return word{bits: uint64(b)}
	}
	return word{kind: wordKind(b - firstTag), ref: int32(c.getInt()), bits: uint64(c.getInt())}
}

func (t *thread) reset() {
	t.counters = counters{}
	t.frames, t.stack, t.heap, t.arena = t.frames[:0], t.stack[:0], t.heap[:0], t.arena[:0]
	t.overlay, t.log = t.overlay[:0], t.log[:0]
	t.resumed, t.allocated = false, 0
}

// decode is the reverse of encode.
func (t *thread) decode(state string) {
	t.reset()
	c := &t.codec
	c.input, c.at = state, 0
	t.counters = counters{c.getInt(), c.getInt(), c.getInt()}
	frames, overlay, log := c.getInt(), c.getInt(), c.getInt()
	for range frames {
		fn, pc := t.prog.functions.at(c.getInt()), int32(c.getInt())
		r := t.push(fn, reg(c.getInt())+noReg)
		t.top().pc = pc
		for _, i := range fn.liveAt(pc) {
			r[i] = c.getWord()
		}
	}
	for range overlay {
		t.overlay = append(t.overlay, written{int32(c.getInt()), c.getInt(), c.getWord()})
	}
	for range log {
		t.log = append(t.log, c.getWord())
	}
	for c.at < len(state) {
		t.allocated = 0
		t.getObject()
	}
}

func (t *thread) getObject() {
	c := &t.codec
	var l *layout
	var site int32
	r := role(c.getInt())
	if r != raw {
		l, site = t.prog.layouts.at(c.getInt()), int32(c.getInt())+headerSite
	}
	_, o := t.alloc(l, r, c.getInt())
	o.site = site
	for i := range o.cells {
		o.cells[i] = c.getWord()
	}
	if o.sparse != nil {
		for range c.getInt() {
			offset := c.getInt()
			o.sparse[offset] = c.getWord()
		}
	}
}
