package explorer

import "github.com/snapcheck/snapcheck/internal/reduction"

// batchStates is how many successors wait while their slots are fetched.
const batchStates = 64

// batch gathers successors, and packs those that turn out to be new.
type batch struct {
	count      int
	states     []uint16
	prints     [batchStates]fingerprint
	parents    [batchStates]ref
	successors [batchStates]uint16
	fresh      [batchStates]bool
	found      packer
}

func (b *batch) add(w *sweep, state reduction.State, parent ref, successor int) error {
	f := fingerprintOf(state)
	w.visited.prefetch(f)
	b.states = append(b.states, state...)
	b.prints[b.count], b.parents[b.count], b.successors[b.count] = f, parent, uint16(successor)
	if b.count++; b.count < batchStates {
		return nil
	}
	return b.flush(w)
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
		if b.found.add(b.states[i*width:][:width], b.parents[i], b.successors[i]); b.found.count >= w.chunkSize {
			if err := b.found.seal(&w.trails); err != nil {
				return err
			}
		}
	}
	b.states, b.count = b.states[:0], 0
	return nil
}

// drain hands over all that has been found.
func (b *batch) drain(w *sweep) error {
	err := b.flush(w)
	if err == nil {
		err = b.found.seal(&w.trails)
	}
	w.level, b.found.sealed = append(w.level, b.found.sealed...), nil
	return err
}
