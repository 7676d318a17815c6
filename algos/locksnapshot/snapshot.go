// Package locksnapshot is the blocking snapshot of Träff, "Advanced
// Multiprocessor Programming", class LockSnapshot.
//
// One lock makes every operation atomic. A process that stops while it holds
// the lock stops all the others.
package locksnapshot

import "sync"

// Snapshot holds one word for each of n processes.
type Snapshot struct {
	mu       sync.Mutex
	regarray []int
}

// New returns a snapshot whose words are zero.
//
//snapcheck:spec snapshot
//snapcheck:progress deadlock-free
//snapcheck:ops 2
func New(n int) *Snapshot {
	return &Snapshot{regarray: make([]int, n)}
}

// Update sets the word of process i. The bound does not count waiting.
//
//snapcheck:bound 3
func (s *Snapshot) Update(i, v int) {
	s.mu.Lock()
	defer s.mu.Unlock()
	s.regarray[i] = v
}

// Scan returns all the words. The bound does not count waiting.
//
//snapcheck:bound n+2
func (s *Snapshot) Scan() []int {
	s.mu.Lock()
	defer s.mu.Unlock()
	snapshot := make([]int, len(s.regarray))
	copy(snapshot, s.regarray)
	return snapshot
}
