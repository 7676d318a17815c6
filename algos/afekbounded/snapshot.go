// Package afekbounded is the bounded single-writer snapshot of Afek, Attiya,
// Dolev, Gafni, Merritt and Shavit, "Atomic Snapshots of Shared Memory", Figure 3.
// Numbered comments are the figure's lines.
//
// Handshake bits replace the sequence numbers of Figure 2: a scanner makes its
// bit equal to the updater's, and an updater makes the two differ. A toggle bit
// tells apart two successive writes that carry the same handshake bits.
package afekbounded

import (
	"slices"

	"github.com/snapcheck/snapcheck/mem"
)

type record struct {
	value  int
	p      []bool // p[j] is the writer's handshake bit for process j
	toggle bool
	view   []int
}

// Snapshot holds one word for each of n processes.
type Snapshot struct {
	n      int
	r      []mem.Register[record] // r[i] is written by process i and read by all
	q      [][]mem.Register[bool] // q[i][j] is written by process i and read by j
	toggle []bool                 // toggle[i] is process i's private copy of its toggle bit
}

// New returns a snapshot whose words are zero.
//
//snapcheck:spec snapshot
func New(n int) *Snapshot {
	s := &Snapshot{
		n:      n,
		r:      make([]mem.Register[record], n),
		q:      make([][]mem.Register[bool], n),
		toggle: make([]bool, n),
	}
	for i := range n {
		s.r[i].Write(record{p: make([]bool, n), view: make([]int, n)})
		s.q[i] = make([]mem.Register[bool], n)
	}
	return s
}

// Scan returns all the words to process i, within n+1 rounds of a handshake and
// a double collect.
//
//snapcheck:bound 4*n*(n+1)
func (s *Snapshot) Scan(i int) []int {
	moved := make([]int, s.n) // 0

	for { // 10: goto line 0.5
		q := s.handshake(i) // 0.5
		a := s.collect()    // 1
		b := s.collect()    // 2

		changed := make([]bool, s.n) // the test of lines 3 and 6
		for j := range s.n {
			changed[j] = a[j].p[i] != q[j] || b[j].p[i] != q[j] || a[j].toggle != b[j].toggle
		}
		if !slices.Contains(changed, true) { // 3: nobody moved
			return values(b) // 4
		}
		for j := range s.n { // 5
			if changed[j] { // 6: j moved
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
//snapcheck:bound 4*n*(n+1)+n+1
func (s *Snapshot) Update(i, value int) {
	f := make([]bool, s.n)
	for j := range s.n { // 0: collect handshake values
		f[j] = !s.q[j][i].Read()
	}
	view := s.Scan(i) // 1: embedded scan

	s.toggle[i] = !s.toggle[i]

	s.r[i].Write(record{value: value, p: f, toggle: s.toggle[i], view: view}) // 2
}

// handshake sets each q[i][j] to j's bit for i, and returns the bits it wrote.
func (s *Snapshot) handshake(i int) []bool {
	q := make([]bool, s.n)
	for j := range s.n {
		q[j] = s.r[j].Read().p[i]
		s.q[i][j].Write(q[j])
	}
	return q
}

func (s *Snapshot) collect() []record {
	c := make([]record, s.n)
	for j := range s.n {
		c[j] = s.r[j].Read()
	}
	return c
}

func values(c []record) []int {
	v := make([]int, len(c))
	for j := range c {
		v[j] = c[j].value
	}
	return v
}
