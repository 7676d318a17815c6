package explorer

import (
	"slices"
	"sync"

	"github.com/snapcheck/snapcheck/internal/process"
)

const (
	chunkStates = 256
	maxChunks   = 1 << 32 / chunkStates
)

// ref names a state by its chunk and its place there. The start state is 0.
type ref uint32

// trail says how each state of a chunk was first reached. It outlives the states.
type trail struct {
	parent    [chunkStates]ref
	successor [chunkStates]uint16
}

// chunk is a part of one level of the search.
type chunk struct {
	first  ref
	count  int
	states []uint16
	trail  *trail
}

// store hands out chunks, reuses their states' memory, and keeps their trails.
type store struct {
	mu     sync.Mutex
	width  int
	trails []*trail
	spare  []*chunk
}

func (s *store) take() (*chunk, error) {
	s.mu.Lock()
	defer s.mu.Unlock()
	if len(s.trails) == maxChunks {
		return nil, process.Limit("more than 4 billion states")
	}
	var c *chunk
	if last := len(s.spare) - 1; last >= 0 {
		c, s.spare = s.spare[last], s.spare[:last]
	} else {
		c = &chunk{states: make([]uint16, chunkStates*s.width)}
	}
	c.first, c.count, c.trail = ref(len(s.trails)*chunkStates), 0, new(trail)
	s.trails = append(s.trails, c.trail)
	return c, nil
}

func (s *store) recycle(c *chunk) {
	s.mu.Lock()
	defer s.mu.Unlock()
	s.spare = append(s.spare, c)
}

// route leads from the start to a state. No worker may be running.
func (s *store) route(to ref) route {
	var r route
	for to != 0 {
		t, i := s.trails[to/chunkStates], to%chunkStates
		r, to = append(r, int(t.successor[i])), t.parent[i]
	}
	slices.Reverse(r)
	return r
}
