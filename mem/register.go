// Package mem provides the shared registers that papers assume. They work in
// compiled programs, and snapcheck counts each Read or Write of an atomic
// register as one step.
package mem

import "sync/atomic"

// Register is an atomic multi-writer, multi-reader register that holds a whole
// value of type T. The zero Register holds the zero T. A Register must not be
// copied after first use.
//
// Values are copied as by assignment, so a slice, map or pointer inside one
// still refers to shared memory: do not change that memory after the Write.
type Register[T any] struct {
	value atomic.Pointer[T]
}

// Read returns the value of the latest Write.
func (r *Register[T]) Read() T {
	if p := r.value.Load(); p != nil {
		return *p
	}
	var zero T
	return zero
}

// Write replaces the register's value with v.
func (r *Register[T]) Write(v T) {
	r.value.Store(&v)
}
