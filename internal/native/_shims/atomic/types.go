// Package atomic stands in for sync/atomic. Each operation waits for its turn.
package atomic

import (
	"sync/atomic"

	"snapcheck.native/prim"
)

type cell[T comparable] struct{ v T }

func (x *cell[T]) Load() T                        { return load(&x.v) }
func (x *cell[T]) Store(val T)                    { swap(&x.v, val) }
func (x *cell[T]) Swap(new T) T                   { return swap(&x.v, new) }
func (x *cell[T]) CompareAndSwap(old, new T) bool { return compareAndSwap(&x.v, old, new) }

type number[T integer] struct{ cell[T] }

func (x *number[T]) Add(delta T) T { return add(&x.v, delta) }
func (x *number[T]) And(mask T) T  { return and(&x.v, mask) }
func (x *number[T]) Or(mask T) T   { return or(&x.v, mask) }

type (
	Int32          struct{ number[int32] }
	Int64          struct{ number[int64] }
	Uint32         struct{ number[uint32] }
	Uint64         struct{ number[uint64] }
	Uintptr        struct{ number[uintptr] }
	Pointer[T any] struct{ cell[*T] }
)

// Bool is padded to the size of the real one.
type Bool struct {
	_ [0]uint32
	cell[bool]
}

type Value struct{ v atomic.Value }

func (x *Value) Load() (val any) {
	prim.Read(x, func() { val = x.v.Load() })
	return val
}

func (x *Value) Store(val any) { prim.Write(x, func() { x.v.Store(val) }) }

func (x *Value) Swap(new any) (old any) {
	prim.Write(x, func() { old = x.v.Swap(new) })
	return old
}

func (x *Value) CompareAndSwap(old, new any) (swapped bool) {
	prim.Write(x, func() { swapped = x.v.CompareAndSwap(old, new) })
	return swapped
}
