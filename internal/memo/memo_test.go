package memo

import (
	"sync"
	"testing"
)

func valueOf(key uint64) Value { return Value{Wide: ^key, Narrow: uint16(key * 7)} }

// keyOf spreads numbers over all the bits of a key, zero included.
func keyOf(i int) uint64 { return uint64(i) * 0x1234567891 % (1 << KeyBits) }

func TestWithinItsLimitATableKeepsEverything(t *testing.T) {
	const entries = 20_000
	table := New(1 << 30)
	var workers sync.WaitGroup
	for range 4 {
		workers.Go(func() {
			for i := range entries {
				table.Put(keyOf(i), valueOf(keyOf(i)))
				if got, ok := table.Get(keyOf(i / 2)); !ok || got != valueOf(keyOf(i/2)) {
					t.Errorf("entry %d: got %v, %v", i/2, got, ok)
				}
			}
		})
	}
	workers.Wait()
	if _, ok := table.Get(keyOf(entries)); ok {
		t.Error("found a key that was never put")
	}
}

func TestPastItsLimitATableForgetsButNeverLies(t *testing.T) {
	const entries, limit = 20_000, 1 << 17
	table := New(limit)
	defer table.Close()
	for i := range entries {
		table.Put(keyOf(i), valueOf(keyOf(i)))
	}
	table.overflow.Load().Wait()
	kept := 0
	for i := range entries {
		if got, ok := table.Get(keyOf(i)); ok && got != valueOf(keyOf(i)) {
			t.Fatalf("entry %d is wrong: %v", i, got)
		} else if ok {
			kept++
		}
	}
	if kept <= table.used || kept > limit/slotBytes {
		t.Errorf("kept %d entries, of which %d in the array", kept, table.used)
	}
}

func BenchmarkGet(b *testing.B) {
	const entries = 1 << 17
	table := New(1 << 30)
	for i := range entries {
		table.Put(keyOf(i), valueOf(keyOf(i)))
	}
	for i := 0; b.Loop(); i++ {
		table.Get(keyOf(i % entries))
	}
}
