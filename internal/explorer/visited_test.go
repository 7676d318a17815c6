package explorer

import (
	"math/rand/v2"
	"sync"
	"sync/atomic"
	"testing"
)

func randomPrints(n int) []fingerprint {
	random := rand.New(rand.NewPCG(1, 2))
	prints := make([]fingerprint, n)
	for i := range prints {
		prints[i] = fingerprint{Hi: random.Uint64(), Lo: random.Uint64()}
	}
	return prints
}

// addAll returns how many were fresh.
func addAll(tb testing.TB, v *visited, prints []fingerprint) (count int64) {
	for fresh := make([]bool, batchStates); len(prints) > 0; prints = prints[min(batchStates, len(prints)):] {
		batch := prints[:min(batchStates, len(prints))]
		for _, f := range batch {
			v.prefetch(f)
		}
		if err := v.add(batch, fresh); err != nil {
			tb.Error(err)
		}
		for _, isFresh := range fresh[:len(batch)] {
			if isFresh {
				count++
			}
		}
	}
	return count
}

func TestEachFingerprintIsFreshOnce(t *testing.T) {
	spread := randomPrints(300_000)
	oneShard := randomPrints(200)
	for i := range oneShard {
		oneShard[i].Hi = 0
	}
	for _, prints := range [][]fingerprint{spread, oneShard} {
		v, err := newVisited(narrowShardBits, 0)
		if err != nil {
			t.Fatal(err)
		}
		var fresh atomic.Int64
		var workers sync.WaitGroup
		for range 4 {
			workers.Go(func() { fresh.Add(addAll(t, v, prints)) })
		}
		workers.Wait()
		if want := int64(len(prints)); fresh.Load() != want || v.count.Load() != want {
			t.Errorf("%d fresh and %d counted, want %d", fresh.Load(), v.count.Load(), want)
		}
		v.free()
	}
}

func BenchmarkVisited(b *testing.B) {
	prints := randomPrints(1 << 23)
	for b.Loop() {
		v, err := newVisited(narrowShardBits, 0)
		if err != nil {
			b.Fatal(err)
		}
		addAll(b, v, prints)
		v.free()
	}
	b.ReportMetric(float64(b.Elapsed().Nanoseconds())/float64(b.N*len(prints)), "ns/state")
}
