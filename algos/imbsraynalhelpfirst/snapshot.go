// Package imbsraynalhelpfirst is the snapshot of Imbs and Raynal, "A Simple Snapshot
// Algorithm for Multicore Systems", with the two lines of its update exchanged.
// Numbered comments are the paper's lines.
//
// It is still atomic. But the view that an update leaves for others is older than
// the value that it writes, so it is not fresh: try --check fresh.
package imbsraynalhelpfirst

import (
	"slices"

	"github.com/snapcheck/snapcheck/mem"
)

type record struct {
	value   int
	pid, sn int // together they identify the write
}

// Snapshot holds m words, each of which any of n processes may write.
type Snapshot struct {
	n, m     int
	reg      []mem.Register[record] // reg[r] is word r
	helpSnap []mem.Register[[]int]  // helpSnap[i] is written by process i
	sn       []int                  // sn[i] is private to process i
}

// New returns a snapshot whose words are zero.
//
//snapcheck:spec snapshot
func New(n, m int) *Snapshot {
	s := &Snapshot{
		n:        n,
		m:        m,
		reg:      make([]mem.Register[record], m),
		helpSnap: make([]mem.Register[[]int], n),
		sn:       make([]int, n),
	}
	for i := range n {
		s.helpSnap[i].Write(make([]int, m))
	}
	return s
}

// Scan returns all the words to process i. The paper counts (n+1)m accesses,
// which leaves out the read at line 10.
//
//snapcheck:bound (n+1)*m+1
func (s *Snapshot) Scan(i int) []int {
	// The paper's can_help is a set of pairs (w, sn). No pair enters it twice,
	// so canHelp[w] need only count those of writer w.
	canHelp := make([]int, s.n) // 01
	aa := s.collect()           // 02

	for { // 03
		bb := s.collect() // 04

		if slices.EqualFunc(aa, bb, sameWrite) { // 05
			return values(bb)
		}
		for r := range s.m { // 06
			if !sameWrite(aa[r], bb[r]) {
				canHelp[bb[r].pid]++ // 07
			}
		}
		for w := range s.n {
			if canHelp[w] >= 2 { // 09
				return slices.Clone(s.helpSnap[w].Read()) // 10
			}
		}
		aa = bb // 12
	}
}

// Update sets word r on behalf of process i.
//
//snapcheck:bound (n+1)*m+3
func (s *Snapshot) Update(i, r, v int) {
	s.helpSnap[i].Write(s.Scan(i)) // 02: help first
	s.sn[i]++
	s.reg[r].Write(record{value: v, pid: i, sn: s.sn[i]}) // 01: write later
}

func (s *Snapshot) collect() []record {
	c := make([]record, s.m)
	for r := range s.m {
		c[r] = s.reg[r].Read()
	}
	return c
}

func sameWrite(a, b record) bool { return a.pid == b.pid && a.sn == b.sn }

func values(c []record) []int {
	v := make([]int, len(c))
	for r := range c {
		v[r] = c[r].value
	}
	return v
}
