// Package afekmultiwriterasprinted is Figure 4 of Afek, Attiya, Dolev, Gafni,
// Merritt and Shavit, "Atomic Snapshots of Shared Memory", exactly as the technical
// report (MIT/LCS/TM-429) prints it. Numbered comments are the figure's lines.
//
// It is not atomic. Line 10 returns to line 1 and so skips the handshake: one
// changed handshake bit then counts as a new move in every round, and the scan
// borrows a view that was taken before it began. See afek-multiwriter for the repair.
package afekmultiwriterasprinted

import (
	"slices"

	"github.com/snapcheck/snapcheck/mem"
)

type record struct {
	value  int
	id     int // the process that wrote the record
	toggle bool
}

// Snapshot holds m words, each of which any of n processes may write.
type Snapshot struct {
	n, m int
	r    []mem.Register[record] // r[k] is word k
	p, q [][]mem.Register[bool] // p[i][j] and q[i][j] are written by process i
	view []mem.Register[[]int]  // view[i] is written by process i
	t    [][]bool               // t[i][k] is process i's private toggle for word k
}

// New returns a snapshot whose words are zero.
//
//snapcheck:spec snapshot
func New(n, m int) *Snapshot {
	s := &Snapshot{
		n:    n,
		m:    m,
		r:    make([]mem.Register[record], m),
		p:    make([][]mem.Register[bool], n),
		q:    make([][]mem.Register[bool], n),
		view: make([]mem.Register[[]int], n),
		t:    make([][]bool, n),
	}
	for i := range n {
		s.p[i] = make([]mem.Register[bool], n)
		s.q[i] = make([]mem.Register[bool], n)
		s.view[i].Write(make([]int, m))
		s.t[i] = make([]bool, m)
	}
	return s
}

// Scan returns all the words to process i, within 2n+1 rounds and one read of a view.
//
//snapcheck:bound 2*n+(2*n+1)*(n+2*m)+1
func (s *Snapshot) Scan(i int) []int {
	moved := make([]int, s.n) // 0
	q := s.handshake(i)       // 0.5

	for { // 10: goto line 1
		a := s.collect() // 1
		b := s.collect() // 2

		changed := make([]bool, s.n) // the test of lines 3 and 6
		for j := range s.n {
			h := s.p[j][i].Read() // 2.5
			changed[j] = q[j] != h
		}
		for k := range s.m {
			if a[k].id != b[k].id || a[k].toggle != b[k].toggle {
				changed[b[k].id] = true
			}
		}
		if !slices.Contains(changed, true) { // 3: nobody moved
			return values(b) // 4
		}
		for j := range s.n { // 5
			if changed[j] { // 6: j moved
				if moved[j] == 2 { // 7: j moved twice before
					return slices.Clone(s.view[j].Read()) // 8
				}
				moved[j]++ // 9
			}
		}
	}
}

// Update sets word k on behalf of process i.
//
//snapcheck:bound 4*n+(2*n+1)*(n+2*m)+3
func (s *Snapshot) Update(i, k, value int) {
	for j := range s.n { // 0: handshake
		s.p[i][j].Write(!s.q[j][i].Read())
	}
	s.view[i].Write(s.Scan(i))                                   // 1: embedded scan
	s.t[i][k] = !s.t[i][k]                                       // 1.5
	s.r[k].Write(record{value: value, id: i, toggle: s.t[i][k]}) // 2
}

// handshake sets each q[i][j] to p[j][i], and returns the bits it wrote.
func (s *Snapshot) handshake(i int) []bool {
	q := make([]bool, s.n)
	for j := range s.n {
		q[j] = s.p[j][i].Read()
		s.q[i][j].Write(q[j])
	}
	return q
}

func (s *Snapshot) collect() []record {
	c := make([]record, s.m)
	for k := range s.m {
		c[k] = s.r[k].Read()
	}
	return c
}

func values(c []record) []int {
	v := make([]int, len(c))
	for k := range c {
		v[k] = c[k].value
	}
	return v
}
