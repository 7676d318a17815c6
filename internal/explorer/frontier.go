package explorer

import (
	"encoding/binary"
	"math/bits"
	"slices"
	"sync"

	"github.com/snapcheck/snapcheck/internal/process"
	"github.com/snapcheck/snapcheck/internal/reduction"
)

const (
	chunkStates = 256
	maxChunks   = 1 << 32 / chunkStates
)

// ref names a state by its chunk and its place there. The start state is 0.
type ref uint32

// chunk is a part of one level of the search. States that were found in turn are
// much alike, so each is packed as the words in which it differs from the one before:
// for every 16 words, a mask and then those that it marks.
type chunk struct {
	first  ref
	count  int
	packed []uint16
}

// unpack turns state into the next one, and returns the rest of packed. The first
// of a chunk follows a state of zeros.
func unpack(state reduction.State, packed []uint16) []uint16 {
	at := 0
	for group := 0; group < len(state); group += 16 {
		mask := packed[at]
		for at++; mask != 0; mask, at = mask&(mask-1), at+1 {
			state[group+bits.TrailingZeros16(mask)] = packed[at]
		}
	}
	return packed[at:]
}

// packer builds chunks.
type packer struct {
	count  int
	last   reduction.State
	packed []uint16
	parent ref    // of the last
	trail  []byte // see trails
	sealed []chunk
}

func (p *packer) add(state reduction.State, parent ref, successor uint16) {
	if p.count == 0 {
		p.last, p.parent = reduction.Padded[uint16](len(state)), 0
	}
	at := len(p.packed)
	packed := slices.Grow(p.packed, 2*len(state))[:at+2*len(state)]
	for group := 0; group < len(state); group += 16 {
		words, maskAt, mask := state[group:min(group+16, len(state))], at, uint32(0)
		last := p.last[group:][:len(words)]
		at++
		for i, word := range words {
			differs := (uint32(word^last[i]) + 0xffff) >> 16 // 0 or 1, with no branch to mispredict
			packed[at], last[i] = word, word
			mask, at = mask|differs<<(i&15), at+int(differs)
		}
		packed[maskAt] = uint16(mask)
	}
	p.trail = binary.AppendUvarint(binary.AppendVarint(p.trail, int64(parent)-int64(p.parent)), uint64(successor))
	p.packed, p.parent, p.count = packed[:at], parent, p.count+1
}

// seal ends the current chunk, if it has any states.
func (p *packer) seal(t *trails) error {
	if p.count == 0 {
		return nil
	}
	first, err := t.add(slices.Clone(p.trail))
	p.sealed = append(p.sealed, chunk{first, p.count, slices.Clone(p.packed)})
	p.count, p.packed, p.trail = 0, p.packed[:0], p.trail[:0]
	return err
}

// trails says how each state was first reached, and outlives the states. For each
// state of a chunk it has two varints: its parent less the one before, and which
// of that parent's successors it is.
type trails struct {
	mu      sync.Mutex
	byChunk [][]byte
}

func (t *trails) add(trail []byte) (first ref, err error) {
	t.mu.Lock()
	defer t.mu.Unlock()
	if len(t.byChunk) == maxChunks {
		return 0, process.Limit("more than 4 billion states")
	}
	t.byChunk = append(t.byChunk, trail)
	return ref((len(t.byChunk) - 1) * chunkStates), nil
}

// route leads from the start to a state. No worker may be running.
func (t *trails) route(to ref) route {
	var r route
	for to != 0 {
		trail, parent, successor := t.byChunk[to/chunkStates], int64(0), uint64(0)
		for range to%chunkStates + 1 {
			delta, n := binary.Varint(trail)
			parent, trail = parent+delta, trail[n:]
			successor, n = binary.Uvarint(trail)
			trail = trail[n:]
		}
		r, to = append(r, int(successor)), ref(parent)
	}
	slices.Reverse(r)
	return r
}
