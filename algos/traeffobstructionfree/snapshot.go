// Package traeffobstructionfree is the obstruction-free snapshot of Träff,
// "Advanced Multiprocessor Programming".
//
// A scan collects until its last two collects agree. Unlike package
// doublecollect, it keeps the second collect of a failed pair as the first of
// the next.
package traeffobstructionfree

import (
	"slices"

	"github.com/snapcheck/snapcheck/mem"
)

type stamped struct {
	stamp int
	value int
}

// Snapshot holds one word for each of n processes.
type Snapshot struct {
	regarray []mem.Register[stamped] // regarray[i] is written by process i and read by all
	stamp    []int                   // stamp[i] is private to process i
}

// New returns a snapshot whose words are zero.
//
//snapcheck:spec snapshot
//snapcheck:progress obstruction-free
//snapcheck:ops 2
func New(n int) *Snapshot {
	return &Snapshot{regarray: make([]mem.Register[stamped], n), stamp: make([]int, n)}
}

// Update sets the word of process i.
//
//snapcheck:bound 1
func (s *Snapshot) Update(i, value int) {
	s.stamp[i]++
	s.regarray[i].Write(stamped{stamp: s.stamp[i], value: value})
}

// Scan returns all the words. Each update can cost it another collect, so its
// steps have no bound.
func (s *Snapshot) Scan() []int {
	oldsnap := s.collect()
	for {
		newsnap := s.collect()
		if slices.EqualFunc(oldsnap, newsnap, sameStamp) { // a clean double collect
			return values(newsnap)
		}
		oldsnap = newsnap
	}
}

func (s *Snapshot) collect() []stamped {
	c := make([]stamped, len(s.regarray))
	for j := range c {
		c[j] = s.regarray[j].Read()
	}
	return c
}

func sameStamp(a, b stamped) bool { return a.stamp == b.stamp }

func values(c []stamped) []int {
	v := make([]int, len(c))
	for j := range c {
		v[j] = c[j].value
	}
	return v
}
