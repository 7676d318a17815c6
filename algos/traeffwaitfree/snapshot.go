// Package traeffwaitfree is the wait-free snapshot of Träff, "Advanced
// Multiprocessor Programming".
//
// A scan that sees a process move twice borrows that process's snapshot. Unlike
// package afekunbounded, it uses each collect in two comparisons, and notes only
// the first move that a comparison shows.
package traeffwaitfree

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
//snapcheck:ops 2
func New(n int) *Snapshot {
	return &Snapshot{n: n, regarray: make([]mem.Register[stamped], n)}
}

// Update sets the word of process i.
//
//snapcheck:bound n*(n+1)+2
func (s *Snapshot) Update(i, value int) {
	snap := s.Scan() // help first
	t := s.regarray[i].Read().stamp
	s.regarray[i].Write(stamped{stamp: t + 1, value: value, snap: snap})
}

// Scan returns all the words. Between its first collect and its last, each of
// the other n-1 processes can spoil one.
//
//snapcheck:bound n*(n+1)
func (s *Snapshot) Scan() []int {
	moved := make([]bool, s.n)
	oldsnap := s.collect()
collect:
	for {
		newsnap := s.collect()
		for j := range s.n {
			if oldsnap[j].stamp != newsnap[j].stamp {
				if moved[j] { // j's second update began inside this scan
					return slices.Clone(newsnap[j].snap)
				}
				moved[j] = true
				oldsnap = newsnap
				continue collect
			}
		}
		return values(newsnap) // a clean double collect
	}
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
