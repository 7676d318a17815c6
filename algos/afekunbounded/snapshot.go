// Package afekunbounded is the unbounded single-writer snapshot of Afek, Attiya,
// Dolev, Gafni, Merritt and Shavit, "Atomic Snapshots of Shared Memory", Figure 2.
// Numbered comments are the figure's lines.
//
// Two equal collects are a snapshot. A scan that sees some process move twice
// borrows the view that the process took in between.
package afekunbounded

import (
	"slices"

	"github.com/snapcheck/snapcheck/mem"
)

type record struct {
	value int
	seq   int
	view  []int
}

// Snapshot holds one word for each of n processes.
type Snapshot struct {
	n   int
	r   []mem.Register[record] // r[i] is written by process i and read by all
	seq []int                  // seq[i] is private to process i
}

// New returns a snapshot whose words are zero.
//
//snapcheck:spec snapshot
func New(n int) *Snapshot {
	s := &Snapshot{n: n, r: make([]mem.Register[record], n), seq: make([]int, n)}
	for j := range n {
		s.r[j].Write(record{view: make([]int, n)})
	}
	return s
}

// Scan returns all the words to process i, within n+1 double collects.
//
//snapcheck:bound 2*n*(n+1)
func (s *Snapshot) Scan(i int) []int {
	moved := make([]int, s.n) // 0

	for { // 10: goto line 1
		a := s.collect() // 1
		b := s.collect() // 2

		if slices.EqualFunc(a, b, sameSeq) { // 3: nobody moved
			return values(b) // 4
		}
		for j := range s.n { // 5
			if !sameSeq(a[j], b[j]) { // 6: j moved
				if moved[j] == 1 { // 7: j moved once before
					return slices.Clone(b[j].view) // 8
				}
				moved[j]++ // 9
			}
		}
	}
}

// Update sets the word of process i.
//
//snapcheck:bound 2*n*(n+1)+1
func (s *Snapshot) Update(i, value int) {
	view := s.Scan(i) // 1: embedded scan
	s.seq[i]++
	s.r[i].Write(record{value: value, seq: s.seq[i], view: view}) // 2
}

func (s *Snapshot) collect() []record {
	c := make([]record, s.n)
	for j := range s.n {
		c[j] = s.r[j].Read()
	}
	return c
}

func sameSeq(a, b record) bool { return a.seq == b.seq }

func values(c []record) []int {
	v := make([]int, len(c))
	for j := range c {
		v[j] = c[j].value
	}
	return v
}
