package explorer

import (
	"errors"
	"math"
	"sync"
	"sync/atomic"
	"unsafe"

	"github.com/zeebo/xxh3"
	"golang.org/x/sys/cpu"

	"github.com/snapcheck/snapcheck/internal/budget"
	"github.com/snapcheck/snapcheck/internal/reduction"
)

// A fingerprint is 64 stored bits, and the bits that pick its shard. More shards
// need a larger first table, so they are used only when collisions call for it.
const (
	narrowShardBits = 14
	wideShardBits   = 20
	maxCollision    = 1e-6
)

// errCrowded asks for wider fingerprints.
var errCrowded = errors.New("too many states for the fingerprint")

func bytesOf(s reduction.State) []byte { return unsafe.Slice((*byte)(unsafe.Pointer(&s[0])), 2*len(s)) }

type fingerprint = xxh3.Uint128

func fingerprintOf(s reduction.State) fingerprint { return xxh3.Hash128(bytesOf(s)) }

// visited is a set of fingerprints in one flat array, cut into equal shards that
// are each open-addressed. Workers insert in batches, without waiting for each other.
type visited struct {
	geometry  atomic.Pointer[geometry]
	block     *budget.Block
	shardBits int
	shardSize int
	capacity  int64
	lookups   int64 // of states that were not to be inserted
	memory    budget.Memory

	_     cpu.CacheLinePad // all workers write what follows
	mu    sync.RWMutex     // held for writing while the array is replaced
	count atomic.Int64
}

type geometry struct {
	base      uintptr
	shardSize int
}

func newVisited(shardBits int, memory budget.Memory) (*visited, error) {
	const firstShardSize = 16
	v := &visited{shardBits: shardBits, memory: memory}
	return v, v.resize(firstShardSize)
}

func (v *visited) free() {
	if v.block != nil {
		v.block.Free()
	}
}

// collision is the chance that a state was taken for another.
func (v *visited) collision() float64 {
	n := float64(v.count.Load())
	return math.Ldexp(n*(n/2+float64(v.lookups)), -64-v.shardBits)
}

// home returns a fingerprint's shard and its first slot there.
func (v *visited) home(f fingerprint) ([]uint64, int) {
	shard := int(f.Hi >> (64 - v.shardBits))
	return v.block.Words[shard*v.shardSize:][:v.shardSize], slotOf(f.Lo, v.shardSize)
}

func slotOf(stored uint64, size int) int { return int((stored >> 32) * uint64(size) >> 32) }

// add inserts a batch, and sets fresh[i] if prints[i] was not there before.
func (v *visited) add(prints []fingerprint, fresh []bool) error {
	for {
		v.mu.RLock()
		done, size := v.insert(prints, fresh), v.shardSize
		full := v.count.Load() > v.capacity
		v.mu.RUnlock()
		if prints, fresh = prints[done:], fresh[done:]; len(prints) == 0 && !full {
			return nil
		}
		if err := v.grow(size); err != nil {
			return err
		}
	}
}

// insert returns how many it dealt with, which is all unless a shard is full.
func (v *visited) insert(prints []fingerprint, fresh []bool) int {
	added := int64(0)
	defer func() { v.count.Add(added) }()
	for k, f := range prints {
		shard, i := v.home(f)
		stored := max(f.Lo, 1) // zero is an empty slot
		for probes := 0; ; {
			found := atomic.LoadUint64(&shard[i])
			if found == stored {
				fresh[k] = false
				break
			}
			if found == 0 {
				if fresh[k] = atomic.CompareAndSwapUint64(&shard[i], 0, stored); fresh[k] {
					added++
					break
				}
				continue
			}
			if i++; i == len(shard) {
				i = 0
			}
			if probes++; probes == len(shard) {
				return k
			}
		}
	}
	return len(prints)
}

// findEach calls found with the index of each fingerprint that is in the set.
func (v *visited) findEach(prints []fingerprint, found func(i int)) {
	v.mu.RLock()
	defer v.mu.RUnlock()
	for k, f := range prints {
		shard, i := v.home(f)
		for range shard {
			if stored := atomic.LoadUint64(&shard[i]); stored == max(f.Lo, 1) {
				found(k)
				break
			} else if stored == 0 {
				break
			}
			if i++; i == len(shard) {
				i = 0
			}
		}
	}
}

// prefetch hides the cache miss of a later look-up. It needs no lock, since an
// address in an array that has been replaced does no harm.
func (v *visited) prefetch(f fingerprint) {
	g := v.geometry.Load()
	prefetch(g.base + 8*uintptr(int(f.Hi>>(64-v.shardBits))*g.shardSize+slotOf(f.Lo, g.shardSize)))
}

// grow enlarges the array, unless another worker has since shards had the given size.
func (v *visited) grow(seen int) error {
	const large = 1 << 9 // from here, memory matters more than the time to copy
	v.mu.Lock()
	defer v.mu.Unlock()
	more := seen / 4
	switch {
	case v.shardSize != seen:
		return nil
	case seen < large:
		more = seen
	}
	// Near the end of the budget, leave room for the frontier too.
	for more > seen/8 && v.memory.Allow(int64(12*more<<v.shardBits)) != nil {
		more /= 2
	}
	return v.resize(seen + more)
}

// resize copies shard by shard and gives back the old pages as it goes, so that
// both arrays are never held whole.
func (v *visited) resize(size int) error {
	shards, old, oldSize := 1<<v.shardBits, v.block, v.shardSize
	if err := v.memory.Allow(int64(8 * shards * (size - oldSize))); err != nil {
		return err
	}
	block, err := budget.NewBlock(shards * size)
	if err != nil {
		return err
	}
	if old != nil {
		const rounds, hands = 32, 4
		for round, share := 0, shards/rounds/hands; round < rounds; round++ {
			var copiers sync.WaitGroup
			for hand := range hands {
				copiers.Go(func() {
					for shard := (round*hands + hand) * share; shard < (round*hands+hand+1)*share; shard++ {
						rehash(block.Words[shard*size:][:size], old.Words[shard*oldSize:][:oldSize])
					}
				})
			}
			copiers.Wait()
			old.Release((round + 1) * hands * share * oldSize)
		}
		old.Free()
	}
	block.Count()
	v.geometry.Store(&geometry{uintptr(unsafe.Pointer(&block.Words[0])), size})
	// A small shard is left emptier, since its load varies more.
	load := min(0.85, 1-3.3/math.Sqrt(float64(size)))
	v.block, v.shardSize, v.capacity = block, size, int64(load*float64(shards*size))
	return nil
}

func rehash(to, from []uint64) {
	for _, stored := range from {
		if stored == 0 {
			continue
		}
		i := slotOf(stored, len(to))
		for to[i] != 0 {
			if i++; i == len(to) {
				i = 0
			}
		}
		to[i] = stored
	}
}
