// Package singlecollect is the obvious attempt at a snapshot: read each word once.
//
// It is not atomic for three or more processes. A scan can read one word just
// before its update, and the next word just after a later update, and so return
// values that were never in memory together.
package singlecollect

import "github.com/snapcheck/snapcheck/mem"

// Snapshot holds one word for each of n processes.
type Snapshot struct {
	n int
	r []mem.Register[int] // r[i] is written by process i and read by all
}

// New returns a snapshot whose words are zero.
//
//snapcheck:spec snapshot
func New(n int) *Snapshot {
	return &Snapshot{n: n, r: make([]mem.Register[int], n)}
}

// Scan returns all the words to process i.
//
//snapcheck:bound n
func (s *Snapshot) Scan(i int) []int {
	c := make([]int, s.n)
	for j := range s.n {
		c[j] = s.r[j].Read()
	}
	return c
}

// Update sets the word of process i.
//
//snapcheck:bound 1
func (s *Snapshot) Update(i, value int) {
	s.r[i].Write(value)
}
