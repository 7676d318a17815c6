// check: -n 2 --ops 2 --spec model:newModel => violated linearizable
// check: -n 2 --ops 2 --spec model:newModel --values 2 => violated linearizable

package object

import "sync"

type Set struct {
	mu sync.Mutex
	xs []int
}

func New() *Set { return new(Set) }
func (s *Set) Add(v int) int {
	s.mu.Lock()
	defer s.mu.Unlock()
	s.xs = append(s.xs, v)
	return len(s.xs)
}

type M struct{ m map[int]bool }

func newModel() *M         { return &M{map[int]bool{}} }
func (m *M) Add(v int) int { m.m[v] = true; return len(m.m) }
