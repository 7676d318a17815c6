// Package atomicsrsw builds an atomic single-reader register from a regular one.
// It is from Träff, "Advanced Multiprocessor Programming", Regular SRSW to atomic
// SRSW.
//
// The reader keeps the newest pair that it has seen, and so never goes back to an
// older value. The stamps grow without limit.
package atomicsrsw

import "github.com/snapcheck/snapcheck/mem"

const writer, reader = 0, 1

type pair[T any] struct {
	stamp int
	value T
}

// Register is written by process 0 and read by process 1.
type Register[T any] struct {
	v     *mem.Regular[pair[T]]
	stamp int     // private to the writer
	old   pair[T] // private to the reader
}

// New returns a register that holds the zero T.
//
//snapcheck:spec register
//snapcheck:progress wait-free
//snapcheck:procs 2
//snapcheck:ops 4
func New[T any]() *Register[T] {
	return &Register[T]{v: mem.NewRegular[pair[T]](writer, reader)}
}

// Read returns the newest value that the reader has seen.
//
//snapcheck:callers 1
//snapcheck:bound 1
func (r *Register[T]) Read() T {
	if w := r.v.Read(); r.old.stamp < w.stamp {
		r.old = w
	}
	return r.old.value
}

// Write stores x with the next stamp.
//
//snapcheck:callers 0
//snapcheck:bound 2
func (r *Register[T]) Write(x T) {
	r.stamp++
	r.v.Write(pair[T]{r.stamp, x})
}
