// Package atomicmrswsinglearray is a wrong attempt at an atomic multi-reader
// register, from Träff, "Advanced Multiprocessor Programming", Atomic SRSW to
// atomic MRSW.
//
// It gives each reader a copy, as safe-mrsw does. While the writer is between two
// copies, one reader returns the new value and a later reader the old. So it is
// only regular, though each copy is atomic.
package atomicmrswsinglearray

import "github.com/snapcheck/snapcheck/mem"

const writer = 0

// Register is written by process 0 and read by all n processes.
type Register[T any] struct {
	c []*mem.Owned[T] // c[i] is read by process i
}

// New returns a register that holds the zero T.
//
//snapcheck:spec register
//snapcheck:progress wait-free
func New[T any](n int) *Register[T] {
	r := &Register[T]{c: make([]*mem.Owned[T], n)}
	for i := range n {
		r.c[i] = mem.NewOwned[T](writer, i)
	}
	return r
}

// Read returns the copy of process i.
//
//snapcheck:bound 1
func (r *Register[T]) Read(i int) T {
	return r.c[i].Read()
}

// Write sets every copy.
//
//snapcheck:callers 0
//snapcheck:bound n
func (r *Register[T]) Write(x T) {
	for i := range r.c {
		r.c[i].Write(x)
	}
}
