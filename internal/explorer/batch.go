package explorer

import "github.com/snapcheck/snapcheck/internal/reduction"

// batchStates is how many successors are looked up together.
const batchStates = 128

// batch gathers successors, and keeps those that turn out to be new.
type batch struct {
	count      int
	states     []uint16
	prints     [batchStates]fingerprint
	parents    [batchStates]ref
	successors [batchStates]uint16
	fresh      [batchStates]bool

	found []*chunk
}

func (b *batch) add(state reduction.State, parent ref, successor int) {
	b.states = append(b.states, state...)
	b.prints[b.count], b.parents[b.count], b.successors[b.count] = fingerprintOf(state), parent, uint16(successor)
	b.count++
}

func (b *batch) flush(w *sweep) error {
	if err := w.visited.add(b.prints[:b.count], b.fresh[:]); err != nil {
		return err
	}
	width := w.shape.Width()
	for i, fresh := range b.fresh[:b.count] {
		if !fresh {
			continue
		}
		if len(b.found) == 0 || b.found[len(b.found)-1].count == chunkStates {
			c, err := w.store.take()
			if err != nil {
				return err
			}
			b.found = append(b.found, c)
		}
		c := b.found[len(b.found)-1]
		copy(c.states[c.count*width:], b.states[i*width:][:width])
		c.trail.parent[c.count], c.trail.successor[c.count] = b.parents[i], b.successors[i]
		c.count++
	}
	b.states, b.count = b.states[:0], 0
	return nil
}
