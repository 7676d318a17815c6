package budget

import "unsafe"

// Block is zeroed memory outside Go's heap, so that the collector neither scans
// it nor doubles it.
type Block struct {
	Words    []uint64
	mapping  []byte
	released int // words at the front that have been given back
}

// NewBlock returns ErrMemory if the system refuses.
func NewBlock(words int) (*Block, error) {
	mapping, usable, err := mapPages(8 * words)
	if err != nil {
		return nil, ErrMemory
	}
	return &Block{Words: unsafe.Slice((*uint64)(unsafe.Pointer(&usable[0])), words), mapping: mapping, released: words}, nil
}

// Count has the block counted by Used. Pages cost nothing until they are written,
// so the caller says when.
func (b *Block) Count() {
	mapped.Add(int64(8 * b.released))
	b.released = 0
}

// Release gives back the first words of the block, which must not be used again.
func (b *Block) Release(words int) {
	words -= words % (hugePage / 8)
	if words > b.released {
		dropPages(unsafe.Slice((*byte)(unsafe.Pointer(&b.Words[b.released])), 8*(words-b.released)))
		mapped.Add(int64(-8 * (words - b.released)))
		b.released = words
	}
}

// Free gives back the whole block.
func (b *Block) Free() {
	mapped.Add(int64(-8 * (len(b.Words) - b.released)))
	unmapPages(b.mapping)
	*b = Block{}
}

const hugePage = 2 << 20
