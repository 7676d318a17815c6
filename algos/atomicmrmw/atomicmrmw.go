// Package atomicmrmw builds an atomic multi-writer register from atomic
// single-writer ones. It is from Träff, "Advanced Multiprocessor Programming",
// Atomic MRSW to atomic MRMW.
//
// Writes are ordered by stamp, and those with equal stamps by process. The stamps
// grow without limit.
package atomicmrmw

import "github.com/snapcheck/snapcheck/mem"

type pair[T any] struct {
	stamp int
	value T
}

// Register is written and read by all n processes.
type Register[T any] struct {
	a []*mem.Owned[pair[T]] // a[i] is written by process i
}

// New returns a register that holds the zero T.
//
//snapcheck:spec register
//snapcheck:progress wait-free
//snapcheck:ops 2
func New[T any](n int) *Register[T] {
	r := &Register[T]{a: make([]*mem.Owned[pair[T]], n)}
	for i := range n {
		r.a[i] = mem.NewOwned[pair[T]](i, mem.Anyone)
	}
	return r
}

// Read returns the value of the latest write.
//
//snapcheck:bound n
func (r *Register[T]) Read() T {
	return r.latest().value
}

// Write stores x for process i, with a stamp above all that it sees.
//
//snapcheck:bound n+1
func (r *Register[T]) Write(i int, x T) {
	t := r.latest().stamp
	r.a[i].Write(pair[T]{t + 1, x})
}

func (r *Register[T]) latest() pair[T] {
	var w pair[T]
	for j := range r.a {
		if p := r.a[j].Read(); p.stamp >= w.stamp { // a tie goes to the higher process
			w = p
		}
	}
	return w
}
