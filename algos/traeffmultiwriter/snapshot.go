// Package traeffmultiwriter is the multi-writer snapshot of Träff, "Advanced
// Multiprocessor Programming", from the slides on extension and simplification.
//
// An update writes first and helps later, as in package imbsraynal. Here it
// takes its stamp from the register, and a scan notes only the first move that
// a comparison shows.
package traeffmultiwriter

import (
	"slices"

	"github.com/snapcheck/snapcheck/mem"
)

// A slow writer can set a register's stamp back, so two writes can have equal
// triples. Scan compares their addresses, as != does in the slides' Java.
type stamped struct {
	stamp int
	w     int // the writer
	value int
}

// Snapshot holds m words, each of which any of n processes may write.
type Snapshot struct {
	n, m     int
	regarray []mem.Register[*stamped]
	snap     []mem.Register[[]int] // snap[w] is written by process w and read by all
}

// New returns a snapshot whose words are zero.
//
//snapcheck:spec snapshot
//snapcheck:progress wait-free
//snapcheck:workload scan:1,any:1,any:2
func New(n, m int) *Snapshot {
	s := &Snapshot{
		n:        n,
		m:        m,
		regarray: make([]mem.Register[*stamped], m),
		snap:     make([]mem.Register[[]int], n),
	}
	for i := range m {
		s.regarray[i].Write(&stamped{})
	}
	return s
}

// Update sets word i on behalf of process w.
//
//snapcheck:bound (n+1)*m+4
func (s *Snapshot) Update(w, i, value int) {
	t := s.regarray[i].Read().stamp
	s.regarray[i].Write(&stamped{stamp: t + 1, w: w, value: value})
	s.snap[w].Write(s.Scan()) // help later
}

// Scan returns all the words, within n+1 collects and one read of a snapshot.
//
//snapcheck:bound (n+1)*m+1
func (s *Snapshot) Scan() []int {
	moved := make([]bool, s.n)
	oldsnap := s.collect()
collect:
	for {
		newsnap := s.collect()
		for j := range s.m {
			if oldsnap[j] != newsnap[j] {
				w := newsnap[j].w
				if moved[w] { // w took a snapshot between its two writes
					return slices.Clone(s.snap[w].Read())
				}
				moved[w] = true
				oldsnap = newsnap
				continue collect
			}
		}
		return values(newsnap) // a clean double collect
	}
}

func (s *Snapshot) collect() []*stamped {
	c := make([]*stamped, s.m)
	for j := range s.m {
		c[j] = s.regarray[j].Read()
	}
	return c
}

func values(c []*stamped) []int {
	v := make([]int, len(c))
	for j := range c {
		v[j] = c[j].value
	}
	return v
}
