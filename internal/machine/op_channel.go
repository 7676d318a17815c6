package machine

import (
	"go/types"
	"slices"

	"golang.org/x/tools/go/ssa"
)

// A channel's queue is a raw object: these fields, then the items.
const (
	queueCapacity = iota
	queueLength
	queueClosed
	queueItems
)

func (c *compiler) makeChan(in *ssa.MakeChan) action {
	dst, size := c.reg(in), c.integer(in.Size)
	l := c.prog.layout(types.NewChan(types.SendRecv, c.layout(in).elemType))
	return func(t *thread, r []word) {
		n := size.get(t, r)
		if n < 0 {
			t.throwError("makechan: size out of range")
		}
		r[dst] = t.newHeader(l, t.newBox(nil, raw, []word{queueCapacity: number(n), queueClosed: {}}))
	}
}

// onChannel is one atomic access. change edits a copy of the queue, or returns
// nil if it cannot proceed. A nil channel never proceeds.
func (t *thread) onChannel(ch word, change func(queue []word) []word) (proceeded, ok bool) {
	if t.isNil(ch) {
		ch = t.newBox(t.prog.layout(types.Typ[types.Int]), variable, []word{{}})
	}
	c, content, ok := t.begin(ch, atomicWrite, false)
	if !ok || t.isNil(content) {
		return false, ok
	}
	queue := change(slices.Clone(t.unbox(content)))
	if queue != nil {
		t.commit(c, t.newBox(nil, raw, queue))
	}
	return queue != nil, true
}

func (t *thread) trySend(ch word, item []word) (sent, ok bool) {
	return t.onChannel(ch, func(queue []word) []word {
		switch {
		case queue[queueClosed] == truth(true):
			t.throwError("send on closed channel")
		case queue[queueCapacity] == number(0):
			t.refuse("sending on an unbuffered channel is not modelled")
		case queue[queueLength] == queue[queueCapacity]:
			return nil
		}
		queue[queueLength].bits++
		return append(queue, item...)
	})
}

func (t *thread) tryReceive(ch word, item []word, open *word) (received, ok bool) {
	clear(item)
	*open = truth(false)
	return t.onChannel(ch, func(queue []word) []word {
		if queue[queueLength] == number(0) {
			if queue[queueClosed] == truth(true) {
				return queue
			}
			return nil
		}
		*open = truth(true)
		queue[queueLength].bits--
		copy(item, queue[queueItems:])
		return slices.Delete(queue, queueItems, queueItems+len(item))
	})
}

func (t *thread) closeChannel(ch word) bool {
	if t.isNil(ch) {
		t.throwError("close of nil channel")
	}
	_, ok := t.onChannel(ch, func(queue []word) []word {
		if queue[queueClosed] == truth(true) {
			t.throwError("close of closed channel")
		}
		queue[queueClosed] = truth(true)
		return queue
	})
	return ok
}

func (c *compiler) send(in *ssa.Send) action {
	ch := c.reg(in.Chan)
	from, to := c.words(in.X)
	return func(t *thread, r []word) {
		if sent, ok := t.trySend(r[ch], r[from:to]); ok && !sent {
			t.wait()
		}
	}
}

func (c *compiler) receive(in *ssa.UnOp) action {
	dst, ch := c.reg(in), c.reg(in.X)
	end := dst + reg(c.layout(in.X).elem().size)
	return func(t *thread, r []word) {
		var open word
		if received, ok := t.tryReceive(r[ch], r[dst:end], &open); ok && !received {
			t.wait()
		}
		if in.CommaOk {
			r[end] = open
		}
	}
}

func (c *compiler) selectCase(in *ssa.Select) action {
	if len(in.States) == 0 && in.Blocking {
		return func(t *thread, _ []word) {
			if _, ok := t.onChannel(word{}, nil); ok {
				t.wait()
			}
		}
	}
	if len(in.States) != 1 {
		return c.unsupported("a select with %d channel operations is not modelled; one, with or without default, is", len(in.States))
	}
	state := in.States[0]
	ch := c.reg(state.Chan)
	dst, end := c.words(in) // index, open, item
	try := func(t *thread, r []word) (bool, bool) { return t.tryReceive(r[ch], r[dst+2:end], &r[dst+1]) }
	if state.Send != nil {
		from, to := c.words(state.Send)
		try = func(t *thread, r []word) (bool, bool) { return t.trySend(r[ch], r[from:to]) }
	}
	return func(t *thread, r []word) {
		switch proceeded, ok := try(t, r); {
		case proceeded:
			r[dst] = number(0)
		case ok && in.Blocking:
			t.wait()
		default:
			r[dst] = number(-1)
		}
	}
}
