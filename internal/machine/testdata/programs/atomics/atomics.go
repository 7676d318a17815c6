// Package atomics exercises every function and type of sync/atomic, and mem.Register.
package atomics

import (
	"fmt"
	"github.com/snapcheck/snapcheck/mem"
	"sync/atomic"
	"unsafe"
)

type Program struct{}

func New() *Program { return &Program{} }

func (*Program) Run() string {
	t := &transcript{}
	t.text += "# integers\n"
	integers(t)
	t.text += "# directCalls\n"
	directCalls(t)
	t.text += "# pointers\n"
	pointers(t)
	t.text += "# boxes\n"
	boxes(t)
	t.text += "# registers\n"
	registers(t)
	return t.text
}

type integer interface {
	int32 | int64 | uint32 | uint64 | uintptr
}

type cell[T integer] interface {
	Load() T
	Store(T)
	Swap(T) T
	CompareAndSwap(T, T) bool
	Add(T) T
	And(T) T
	Or(T) T
}

// functions gives the plain functions the shape of the types.
type functions[T integer] struct {
	v                  T
	load               func(*T) T
	store              func(*T, T)
	cas                func(*T, T, T) bool
	swap, add, and, or func(*T, T) T
}

func (f *functions[T]) Load() T                      { return f.load(&f.v) }
func (f *functions[T]) Store(v T)                    { f.store(&f.v, v) }
func (f *functions[T]) Swap(v T) T                   { return f.swap(&f.v, v) }
func (f *functions[T]) CompareAndSwap(old, v T) bool { return f.cas(&f.v, old, v) }
func (f *functions[T]) Add(v T) T                    { return f.add(&f.v, v) }
func (f *functions[T]) And(v T) T                    { return f.and(&f.v, v) }
func (f *functions[T]) Or(v T) T                     { return f.or(&f.v, v) }

func exercise[T integer](t *transcript, c cell[T]) {
	ones := ^T(0)
	t.log(c.Load(), c.Add(ones), c.CompareAndSwap(0, 1), c.CompareAndSwap(ones, ones), c.Add(1), c.CompareAndSwap(0, 6))
	t.log(c.And(3), c.Or(ones<<4), c.Swap(1<<31-1), c.Add(1), c.Add(c.Load()), c.Load() == 0)
	c.Store(ones)
	t.log(c.Load())
}

func integers(t *transcript) {
	exercise[int32](t, new(atomic.Int32))
	exercise[int32](t, &functions[int32]{
		load: atomic.LoadInt32, store: atomic.StoreInt32, cas: atomic.CompareAndSwapInt32,
		swap: atomic.SwapInt32, add: atomic.AddInt32, and: atomic.AndInt32, or: atomic.OrInt32,
	})
	exercise[int64](t, new(atomic.Int64))
	exercise[int64](t, &functions[int64]{
		load: atomic.LoadInt64, store: atomic.StoreInt64, cas: atomic.CompareAndSwapInt64,
		swap: atomic.SwapInt64, add: atomic.AddInt64, and: atomic.AndInt64, or: atomic.OrInt64,
	})
	exercise[uint32](t, new(atomic.Uint32))
	exercise[uint32](t, &functions[uint32]{
		load: atomic.LoadUint32, store: atomic.StoreUint32, cas: atomic.CompareAndSwapUint32,
		swap: atomic.SwapUint32, add: atomic.AddUint32, and: atomic.AndUint32, or: atomic.OrUint32,
	})
	exercise[uint64](t, new(atomic.Uint64))
	exercise[uint64](t, &functions[uint64]{
		load: atomic.LoadUint64, store: atomic.StoreUint64, cas: atomic.CompareAndSwapUint64,
		swap: atomic.SwapUint64, add: atomic.AddUint64, and: atomic.AndUint64, or: atomic.OrUint64,
	})
	exercise[uintptr](t, new(atomic.Uintptr))
	exercise[uintptr](t, &functions[uintptr]{
		load: atomic.LoadUintptr, store: atomic.StoreUintptr, cas: atomic.CompareAndSwapUintptr,
		swap: atomic.SwapUintptr, add: atomic.AddUintptr, and: atomic.AndUintptr, or: atomic.OrUintptr,
	})
}

func directCalls(t *transcript) {
	var s struct {
		flag  atomic.Bool
		plain [2]int32
		atomic.Uint32
	}
	t.log(s.flag.Load(), s.flag.Swap(true), s.flag.CompareAndSwap(false, true), s.flag.CompareAndSwap(true, false))
	add := s.Add
	func() {
		defer s.flag.Store(true)
		defer atomic.AddInt32(&s.plain[1], -2)
		s.plain[1] = 1
	}()
	t.log(s.flag.Load(), s.plain[:], add(2), s.Add(^uint32(0)), (*atomic.Uint32).Load(&s.Uint32))
	t.try("nil type", func() { (*atomic.Int64)(nil).Add(1) })
	t.try("nil address", func() { atomic.StoreInt32(nil, 1) })
}

func pointers(t *transcript) {
	pair := [2]int{1, 1}
	a, b := &pair[0], &pair[1]
	var p atomic.Pointer[int]
	t.log(p.Load() == nil, p.CompareAndSwap(nil, a), p.CompareAndSwap(b, nil), p.Swap(b) == a, *p.Load())
	p.Store(nil)
	var raw unsafe.Pointer
	atomic.StorePointer(&raw, unsafe.Pointer(a))
	t.log(p.Load() == nil, atomic.CompareAndSwapPointer(&raw, nil, nil), atomic.CompareAndSwapPointer(&raw, unsafe.Pointer(a), unsafe.Pointer(b)))
	t.log(*(*int)(atomic.LoadPointer(&raw)), (*int)(atomic.SwapPointer(&raw, nil)) == b, atomic.LoadPointer(&raw) == nil)
}

type record struct {
	name string
	seq  int8
	view []int
}

func boxes(t *transcript) {
	var v, w, x atomic.Value
	t.log(v.Load(), v.CompareAndSwap(1, 2), v.CompareAndSwap(nil, 3), v.CompareAndSwap(nil, 4), v.CompareAndSwap(3, 5), v.Swap(6), v.Load())
	t.try("store nil", func() { v.Store(nil) })
	t.try("store another type", func() { v.Store("a") })
	t.try("swap nil", func() { v.Swap(nil) })
	t.try("swap another type", func() { v.Swap("a") })
	t.try("compare another type", func() { v.CompareAndSwap("a", 1) })
	t.log(w.Swap([2]string{"a"}), w.CompareAndSwap([2]string{"a"}, [2]string{"b"}), w.Load().([2]string)[0])
	x.Store(record{})
	t.try("uncomparable", func() { x.CompareAndSwap(record{}, record{}) })
}

func registers(t *transcript) {
	all := make([]mem.Register[record], 2)
	r := record{"a", -1, []int{1}}
	all[1].Write(r)
	r.seq, r.view[0] = 2, 9
	got := all[1].Read()
	got.name = "b"
	t.log(all[0].Read().view == nil, all[1].Read().name, got.name, got.seq, got.view)
	var array mem.Register[[3]bool]
	var boxed mem.Register[any]
	var unit mem.Register[struct{}]
	write := array.Write
	write([3]bool{2: true})
	t.log(boxed.Read(), array.Read()[2])
	boxed.Write("x")
	unit.Write(unit.Read())
	t.log(boxed.Read())
}

type transcript struct{ text string }

func (t *transcript) log(values ...any) { t.text += fmt.Sprintln(values...) }

// try records whether f panics, but not the text, which may differ.
func (t *transcript) try(name string, f func()) {
	defer func() { t.log(name, "panics:", recover() != nil) }()
	f()
}
