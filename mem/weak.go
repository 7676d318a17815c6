package mem

import "slices"

// Regular is a single-writer register in which a Read that overlaps a Write
// returns the old value or the new one. Make one with NewRegular.
//
// snapcheck explores both results. In a compiled program the register is atomic,
// which is one of the behaviours that it allows.
type Regular[T any] struct {
	cell Register[T]
}

// NewRegular returns a register that holds the zero T. The writer is a process
// number, and the reader is one or Anyone.
func NewRegular[T any](writer, reader int) *Regular[T] {
	checkSingleWriter(writer, reader)
	return &Regular[T]{}
}

// Read returns the value of the latest Write or of one in progress, in one step.
func (r *Regular[T]) Read() T { return r.cell.Read() }

// Write replaces the register's value with v, in two steps: a start and an end.
func (r *Regular[T]) Write(v T) { r.cell.Write(v) }

// Safe is a single-writer register in which a Read that overlaps a Write returns
// any value of the register's domain. Make one with NewSafe.
//
// snapcheck explores every result. In a compiled program the register is atomic,
// which is one of the behaviours that it allows.
type Safe[T comparable] struct {
	domain []T
	cell   Register[T]
}

// NewSafe returns a register that can hold the values in domain, and starts with
// the first. The writer is a process number, and the reader is one or Anyone.
func NewSafe[T comparable](writer, reader int, domain ...T) *Safe[T] {
	checkSingleWriter(writer, reader)
	if len(domain) == 0 {
		panic("mem.NewSafe: the domain is empty")
	}
	r := &Safe[T]{domain: slices.Clone(domain)}
	r.cell.Write(domain[0])
	return r
}

// Read returns the value of the latest Write if none is in progress, in one step.
func (r *Safe[T]) Read() T { return r.cell.Read() }

// Write replaces the register's value with v, in two steps: a start and an end.
// It panics if v is not in the domain.
func (r *Safe[T]) Write(v T) {
	if !slices.Contains(r.domain, v) {
		panic("mem.Safe: the value written is not in the register's domain")
	}
	r.cell.Write(v)
}
