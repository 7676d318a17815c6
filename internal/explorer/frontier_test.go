package explorer

import (
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/snapcheck/snapcheck/internal/reduction"
)

// driftingStates each differ from the one before in a few words.
func driftingStates(width int) []reduction.State {
	random := rand.New(rand.NewPCG(3, uint64(width)))
	states := []reduction.State{make(reduction.State, width)}
	for len(states) < chunkStates {
		next := slices.Clone(states[len(states)-1])
		for range random.IntN(8) {
			next[random.IntN(width)] = uint16(random.Uint32() >> random.IntN(32))
		}
		states = append(states, next)
	}
	return states
}

func TestChunksKeepTheirStatesAndTrails(t *testing.T) {
	for _, width := range []int{1, 15, 16, 17, 50} {
		var p packer
		var all trails
		var want route
		states := driftingStates(width)
		for i, state := range states {
			// The states form a chain.
			if p.add(state, ref(max(i-1, 0)), uint16(200*i)); i > 0 {
				want = append(want, 200*i)
			}
		}
		if err := p.seal(&all); err != nil {
			t.Fatal(err)
		}
		got, packed := make(reduction.State, width), p.sealed[0].packed
		for i, state := range states {
			if packed = unpack(got, packed); !slices.Equal(got, state) {
				t.Fatalf("width %d, state %d: got %v, want %v", width, i, got, state)
			}
		}
		if got := all.route(chunkStates - 1); !slices.Equal(got, want) {
			t.Errorf("width %d: route %v", width, got)
		}
	}
}

func BenchmarkPack(b *testing.B) {
	states := driftingStates(24)
	var p packer
	for i := 0; b.Loop(); i++ {
		if p.add(states[i%chunkStates], ref(i/3), 1); p.count == chunkStates {
			p = packer{packed: p.packed[:0], trail: p.trail[:0]}
		}
	}
}
