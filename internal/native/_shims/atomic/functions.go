package atomic

import (
	"unsafe"

	"snapcheck.native/prim"
)

type integer interface {
	int32 | int64 | uint32 | uint64 | uintptr
}

func load[T any](addr *T) (val T) {
	prim.Read(addr, func() { val = *addr })
	return val
}

func swap[T any](addr *T, new T) (old T) {
	prim.Write(addr, func() { old, *addr = *addr, new })
	return old
}

func compareAndSwap[T comparable](addr *T, old, new T) (swapped bool) {
	prim.Write(addr, func() {
		if swapped = *addr == old; swapped {
			*addr = new
		}
	})
	return swapped
}

func add[T integer](addr *T, delta T) (new T) {
	prim.Write(addr, func() { *addr += delta; new = *addr })
	return new
}

func and[T integer](addr *T, mask T) (old T) {
	prim.Write(addr, func() { old = *addr; *addr &= mask })
	return old
}

func or[T integer](addr *T, mask T) (old T) {
	prim.Write(addr, func() { old = *addr; *addr |= mask })
	return old
}

func LoadPointer(addr *unsafe.Pointer) unsafe.Pointer                     { return load(addr) }
func StorePointer(addr *unsafe.Pointer, val unsafe.Pointer)               { swap(addr, val) }
func SwapPointer(addr *unsafe.Pointer, new unsafe.Pointer) unsafe.Pointer { return swap(addr, new) }
func CompareAndSwapPointer(addr *unsafe.Pointer, old, new unsafe.Pointer) bool {
	return compareAndSwap(addr, old, new)
}

func LoadInt32(addr *int32) int32                          { return load(addr) }
func StoreInt32(addr *int32, val int32)                    { swap(addr, val) }
func SwapInt32(addr *int32, new int32) int32               { return swap(addr, new) }
func AddInt32(addr *int32, delta int32) int32              { return add(addr, delta) }
func AndInt32(addr *int32, mask int32) int32               { return and(addr, mask) }
func OrInt32(addr *int32, mask int32) int32                { return or(addr, mask) }
func CompareAndSwapInt32(addr *int32, old, new int32) bool { return compareAndSwap(addr, old, new) }

func LoadInt64(addr *int64) int64                          { return load(addr) }
func StoreInt64(addr *int64, val int64)                    { swap(addr, val) }
func SwapInt64(addr *int64, new int64) int64               { return swap(addr, new) }
func AddInt64(addr *int64, delta int64) int64              { return add(addr, delta) }
func AndInt64(addr *int64, mask int64) int64               { return and(addr, mask) }
func OrInt64(addr *int64, mask int64) int64                { return or(addr, mask) }
func CompareAndSwapInt64(addr *int64, old, new int64) bool { return compareAndSwap(addr, old, new) }

func LoadUint32(addr *uint32) uint32                          { return load(addr) }
func StoreUint32(addr *uint32, val uint32)                    { swap(addr, val) }
func SwapUint32(addr *uint32, new uint32) uint32              { return swap(addr, new) }
func AddUint32(addr *uint32, delta uint32) uint32             { return add(addr, delta) }
func AndUint32(addr *uint32, mask uint32) uint32              { return and(addr, mask) }
func OrUint32(addr *uint32, mask uint32) uint32               { return or(addr, mask) }
func CompareAndSwapUint32(addr *uint32, old, new uint32) bool { return compareAndSwap(addr, old, new) }

func LoadUint64(addr *uint64) uint64                          { return load(addr) }
func StoreUint64(addr *uint64, val uint64)                    { swap(addr, val) }
func SwapUint64(addr *uint64, new uint64) uint64              { return swap(addr, new) }
func AddUint64(addr *uint64, delta uint64) uint64             { return add(addr, delta) }
func AndUint64(addr *uint64, mask uint64) uint64              { return and(addr, mask) }
func OrUint64(addr *uint64, mask uint64) uint64               { return or(addr, mask) }
func CompareAndSwapUint64(addr *uint64, old, new uint64) bool { return compareAndSwap(addr, old, new) }

func LoadUintptr(addr *uintptr) uintptr               { return load(addr) }
func StoreUintptr(addr *uintptr, val uintptr)         { swap(addr, val) }
func SwapUintptr(addr *uintptr, new uintptr) uintptr  { return swap(addr, new) }
func AddUintptr(addr *uintptr, delta uintptr) uintptr { return add(addr, delta) }
func AndUintptr(addr *uintptr, mask uintptr) uintptr  { return and(addr, mask) }
func OrUintptr(addr *uintptr, mask uintptr) uintptr   { return or(addr, mask) }
func CompareAndSwapUintptr(addr *uintptr, old, new uintptr) bool {
	return compareAndSwap(addr, old, new)
}
