// Package memo caches transitions that can be computed again.
package memo

import (
	"math/bits"
	"sync"
	"sync/atomic"

	"github.com/dgraph-io/ristretto/v2"
	"golang.org/x/sys/cpu"
)

// KeyBits is the width of a key. Keys are compared exactly.
const KeyBits = 47

// Value is what a key maps to.
type Value struct {
	Wide   uint64
	Narrow uint16
}

// Table is a flat array that workers read without a lock. Once it has used its
// half of the memory limit, further entries go to ristretto, which keeps the
// busiest of them in the other half. Any entry may therefore be missing.
type Table struct {
	array    atomic.Pointer[array]
	overflow atomic.Pointer[ristretto.Cache[uint64, Value]]

	_     cpu.CacheLinePad // so that Put does not stall the readers
	mu    sync.Mutex
	used  int
	limit int64
}

type array struct {
	slots []slot
	shift uint
}

// slot has a head of Value.Narrow, the occupied bit and the key. The head is written last.
type slot struct{ head, wide atomic.Uint64 }

const (
	slotBytes     = 16
	overflowBytes = 128 // ristretto's cost for one entry, with its bookkeeping
	firstSlots    = 1 << 8
	occupied      = 1 << KeyBits
	keyMask       = occupied<<1 - 1
)

// New returns a table that uses about limit bytes at most.
func New(limit int64) *Table {
	t := &Table{limit: limit}
	t.array.Store(newArray(firstSlots))
	return t
}

func newArray(slots int) *array {
	return &array{make([]slot, slots), uint(64 - bits.TrailingZeros(uint(slots)))}
}

// find returns the slot that holds key, or else the empty one where it belongs.
func (a *array) find(key uint64) (*slot, uint64) {
	const golden = 0x9e3779b97f4a7c15
	for i := key * golden >> (a.shift & 63); ; i = (i + 1) & uint64(len(a.slots)-1) {
		s := &a.slots[i]
		if head := s.head.Load(); head&keyMask == key|occupied || head == 0 {
			return s, head
		}
	}
}

// Get looks a key up.
func (t *Table) Get(key uint64) (Value, bool) {
	if s, head := t.array.Load().find(key); head != 0 {
		return Value{s.wide.Load(), uint16(head >> (KeyBits + 1))}, true
	}
	if cache := t.overflow.Load(); cache != nil {
		return cache.Get(key)
	}
	return Value{}, false
}

// Put offers an entry. A key must always be given the same value.
func (t *Table) Put(key uint64, v Value) {
	if cache := t.overflow.Load(); cache != nil {
		cache.Set(key, v, overflowBytes)
		return
	}
	t.mu.Lock()
	defer t.mu.Unlock()
	a := t.array.Load()
	if 2*t.used >= len(a.slots) {
		if a = t.grow(a); a == nil {
			return
		}
	}
	if s, head := a.find(key); head == 0 {
		s.wide.Store(v.Wide)
		s.head.Store(uint64(v.Narrow)<<(KeyBits+1) | occupied | key)
		t.used++
	}
}

// grow returns a larger array, or nil if the limit forbids one.
func (t *Table) grow(old *array) *array {
	if int64(2*len(old.slots)*slotBytes) > t.limit/2 {
		if t.overflow.Load() == nil {
			room := max(t.limit/2, firstSlots*overflowBytes)
			// NewCache fails only on a configuration with a zero in it.
			cache, _ := ristretto.NewCache(&ristretto.Config[uint64, Value]{
				NumCounters: 4 * room / overflowBytes, MaxCost: room, BufferItems: 64, IgnoreInternalCost: true,
			})
			t.overflow.Store(cache)
		}
		return nil
	}
	a := newArray(2 * len(old.slots))
	for i := range old.slots {
		if head := old.slots[i].head.Load(); head != 0 {
			s, _ := a.find(head & (occupied - 1))
			s.wide.Store(old.slots[i].wide.Load())
			s.head.Store(head)
		}
	}
	t.array.Store(a)
	return a
}

// Close stops ristretto's goroutines. The table must not be in use.
func (t *Table) Close() {
	if cache := t.overflow.Swap(nil); cache != nil {
		cache.Close()
	}
}
