// Package atomicmrsw builds an atomic multi-reader register from atomic
// single-reader ones. It is from Träff, "Advanced Multiprocessor Programming",
// Atomic SRSW to atomic MRSW.
//
// Before it returns, a reader tells every other reader what it found, so no later
// read returns an older value. The stamps grow without limit.
package atomicmrsw

import "github.com/snapcheck/snapcheck/mem"

type pair[T any] struct {
	stamp int
	value T
}

// Register is written by one process and read by all n.
type Register[T any] struct {
	// c[i][j] is read by process j. The writer writes the diagonal, and process i
	// the rest of row i.
	c [][]*mem.Owned[pair[T]]
	t int // private to the writer
}

// New returns a register that holds the zero T, and that process 0 writes.
//
//snapcheck:spec register
//snapcheck:progress wait-free
//snapcheck:ops 2
func New[T any](n int) *Register[T] { return WrittenBy[T](0, n) }

// WrittenBy is New with any of the n processes as the writer.
func WrittenBy[T any](writer, n int) *Register[T] {
	r := &Register[T]{c: make([][]*mem.Owned[pair[T]], n)}
	for i := range n {
		r.c[i] = make([]*mem.Owned[pair[T]], n)
		for j := range n {
			if i == j {
				r.c[i][j] = mem.NewOwned[pair[T]](writer, j)
			} else {
				r.c[i][j] = mem.NewOwned[pair[T]](i, j)
			}
		}
	}
	return r
}

// Read finds the newest value in column i, and passes it on in row i.
//
//snapcheck:bound 2*n-1
func (r *Register[T]) Read(i int) T {
	var w pair[T]
	for j := range r.c {
		if p := r.c[j][i].Read(); p.stamp > w.stamp {
			w = p
		}
	}
	for j := range r.c {
		if j != i {
			r.c[i][j].Write(w)
		}
	}
	return w.value
}

// Write stores x with the next stamp along the diagonal.
//
//snapcheck:callers 0
//snapcheck:bound n
func (r *Register[T]) Write(x T) {
	r.t++
	for i := range r.c {
		r.c[i][i].Write(pair[T]{r.t, x})
	}
}
