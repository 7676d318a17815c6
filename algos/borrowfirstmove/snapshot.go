// Package borrowfirstmove is the attempt that Träff, "Advanced Multiprocessor
// Programming", rejects on the way to package traeffwaitfree. It is not atomic.
//
// A scan borrows the snapshot of the first process that it sees move. That
// process may have taken it before the scan began, and so have missed an update
// that the scan must show.
package borrowfirstmove

import (
	"slices"

	"github.com/snapcheck/snapcheck/mem"
)

type stamped struct {
	stamp int
	value int
	snap  []int
}

// Snapshot holds one word for each of n processes.
type Snapshot struct {
	n        int
	regarray []mem.Register[stamped] // regarray[i] is written by process i and read by all
}

// New returns a snapshot whose words are zero.
//
//snapcheck:spec snapshot
//snapcheck:progress wait-free
//snapcheck:procs 2
//snapcheck:ops 2
func New(n int) *Snapshot {
	return &Snapshot{n: n, regarray: make([]mem.Register[stamped], n)}
}

// Update sets the word of process i.
//
//snapcheck:bound 2*n+2
func (s *Snapshot) Update(i, value int) {
	snap := s.Scan() // help first
	t := s.regarray[i].Read().stamp
	s.regarray[i].Write(stamped{stamp: t + 1, value: value, snap: snap})
}

// Scan returns all the words, or words that were stale before it began.
//
//snapcheck:bound 2*n
func (s *Snapshot) Scan() []int {
	oldsnap := s.collect()
	newsnap := s.collect()
	for j := range s.n {
		if oldsnap[j].stamp != newsnap[j].stamp {
			return slices.Clone(newsnap[j].snap) // wrong: j has moved only once
		}
	}
	return values(newsnap) // a clean double collect
}

func (s *Snapshot) collect() []stamped {
	c := make([]stamped, s.n)
	for j := range s.n {
		c[j] = s.regarray[j].Read()
	}
	return c
}

func values(c []stamped) []int {
	v := make([]int, len(c))
	for j := range c {
		v[j] = c[j].value
	}
	return v
}
