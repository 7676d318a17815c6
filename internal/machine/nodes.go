package machine

import (
	"sync"

	"github.com/zeebo/xxh3"

	"github.com/snapcheck/snapcheck/internal/process"
)

// nodeSet numbers local states by their encodings.
type nodeSet struct {
	nodes  table[process.Node]
	infos  table[*nodeInfo]
	nodeMu sync.Mutex // keeps the two tables in step
	shards [64]struct {
		sync.Mutex
		// ids is keyed by hash, so that growing it reads no encodings. A state
		// whose key is taken by another has the next free one.
		ids map[uint64]uint32
	}
}

// nodeInfo is all that is known of a local state.
type nodeInfo struct {
	state     string
	tokens    tokens
	operation int32
	offset    int     // of the next access; or the number of options of a choice
	object    *object // of the next access

	once     sync.Once
	branches []process.Branch
	turns    []Turn // for each branch
	err      error
}

// find looks a state up.
func (s *nodeSet) find(state []byte) (process.Node, bool) {
	n := s.intern(state, process.Node{ID: absent}, nil)
	return n, n.ID != absent
}

const absent = ^uint32(0)

// intern returns the node of a state. A new state is added as n, unless info is nil.
func (s *nodeSet) intern(state []byte, n process.Node, info *nodeInfo) process.Node {
	key := xxh3.Hash(state)
	shard := &s.shards[key%uint64(len(s.shards))]
	shard.Lock()
	defer shard.Unlock()
	for id, taken := shard.ids[key]; taken; id, taken = shard.ids[key] {
		if s.infos.at(int(id)).state == string(state) {
			return s.nodes.at(int(id))
		}
		key++
	}
	if info == nil {
		return n
	}
	if shard.ids == nil {
		shard.ids = map[uint64]uint32{}
	}
	info.state = string(state)
	s.nodeMu.Lock()
	n.ID = uint32(s.infos.add(info))
	s.nodes.add(n)
	s.nodeMu.Unlock()
	shard.ids[key] = n.ID
	return n
}
