// Package afekcomposed is the snapshot of Afek, Attiya, Dolev, Gafni, Merritt and
// Shavit, "Atomic Snapshots of Shared Memory", Figure 2, as a compound
// construction in the manner of Section 6. Numbered comments are the figure's lines.
//
// Its multi-reader registers are those of atomic-mrsw, so every step is on a
// register with one writer and one reader. A read of the figure costs 2n-1 steps,
// and a write n.
package afekcomposed

import (
	"slices"

	"github.com/snapcheck/snapcheck/algos/atomicmrsw"
)

type record struct {
	value int
	seq   int
	view  []int
}

// Snapshot holds one word for each of n processes.
type Snapshot struct {
	n   int
	r   []*atomicmrsw.Register[record] // r[i] is written by process i and read by all
	seq []int                          // seq[i] is private to process i
}

// New returns a snapshot whose words are zero.
//
//snapcheck:spec snapshot
//snapcheck:progress wait-free
//snapcheck:procs 2
//snapcheck:ops 2
func New(n int) *Snapshot {
	s := &Snapshot{n: n, r: make([]*atomicmrsw.Register[record], n), seq: make([]int, n)}
	for j := range n {
		s.r[j] = atomicmrsw.WrittenBy[record](j, n)
	}
	return s
}

// Scan returns all the words to process i, within n+1 double collects.
//
//snapcheck:bound 2*n*(n+1)*(2*n-1)
func (s *Snapshot) Scan(i int) []int {
	moved := make([]int, s.n) // 0

	for { // 10: goto line 1
		a := s.collect(i) // 1
		b := s.collect(i) // 2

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
//snapcheck:bound 2*n*(n+1)*(2*n-1)+n
func (s *Snapshot) Update(i, value int) {
	view := s.Scan(i) // 1: embedded scan
	s.seq[i]++
	s.r[i].Write(record{value: value, seq: s.seq[i], view: view}) // 2
}

func (s *Snapshot) collect(i int) []record {
	c := make([]record, s.n)
	for j := range s.n {
		c[j] = s.r[j].Read(i)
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
