// Package doublecollect is the simple snapshot that follows Observation 1 in
// Afek, Attiya, Dolev, Gafni, Merritt and Shavit, "Atomic Snapshots of Shared
// Memory", Section 3.
//
// It is atomic but not wait-free: updates can keep a scan collecting for ever.
package doublecollect

import (
	"slices"

	"github.com/snapcheck/snapcheck/mem"
)

type record struct {
	value int
	seq   int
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
	return &Snapshot{n: n, r: make([]mem.Register[record], n), seq: make([]int, n)}
}

// Scan returns all the words to process i. Its steps have no bound.
func (s *Snapshot) Scan(i int) []int {
	for {
		a := s.collect()
		b := s.collect()
		if slices.EqualFunc(a, b, sameSeq) { // nobody moved
			return values(b)
		}
	}
}

// Update sets the word of process i.
//
//snapcheck:bound 1
func (s *Snapshot) Update(i, value int) {
	s.seq[i]++
	s.r[i].Write(record{value: value, seq: s.seq[i]})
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
