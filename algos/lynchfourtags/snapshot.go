// Package lynchfourtags is the unbounded snapshot as Lynch gives it in
// "Distributed Algorithms, Class 19", Idea 2.
//
// A scan that sees four tags in one variable knows that the update with the
// third ran wholly inside it, and borrows that update's view.
package lynchfourtags

import (
	"slices"

	"github.com/snapcheck/snapcheck/mem"
)

type record struct {
	val  int
	tag  int
	view []int
}

// Snapshot serves n processes, of which the first m have update ports. A view
// has a word for every process; those of the other n-m stay zero.
type Snapshot struct {
	n, m int
	x    []mem.Register[record] // x[i] is written by process i and read by all
	tag  []int                  // tag[i] is private to process i
}

// New returns a snapshot whose words are zero.
//
//snapcheck:spec snapshot
//snapcheck:progress wait-free
//snapcheck:workload any:3,any:1,scan:1
func New(n, m int) *Snapshot {
	m = min(m, n)
	return &Snapshot{n: n, m: m, x: make([]mem.Register[record], m), tag: make([]int, m)}
}

// Scan is the slides' snap. It returns all the words.
//
//snapcheck:bound (3*m+1)*m
func (s *Snapshot) Scan() []int {
	seen := make([][]record, s.m) // seen[i] has one record for each tag read from x[i]
	var last []record
	for {
		pass := s.readAll()
		if slices.EqualFunc(last, pass, sameTag) {
			return s.vals(pass)
		}
		for i := range s.m {
			if last == nil || !sameTag(last[i], pass[i]) {
				seen[i] = append(seen[i], pass[i])
			}
			if len(seen[i]) == 4 {
				return slices.Clone(seen[i][2].view) // of the third tag
			}
		}
		last = pass
	}
}

// Update sets the word of process i.
//
//snapcheck:callers 0..m-1
//snapcheck:bound (3*m+1)*m+1
func (s *Snapshot) Update(i, w int) {
	view := s.Scan() // embedded snap
	s.tag[i]++
	s.x[i].Write(record{val: w, tag: s.tag[i], view: view})
}

func (s *Snapshot) readAll() []record {
	pass := make([]record, s.m)
	for i := range s.m {
		pass[i] = s.x[i].Read()
	}
	return pass
}

func (s *Snapshot) vals(pass []record) []int {
	v := make([]int, s.n)
	for i := range pass {
		v[i] = pass[i].val
	}
	return v
}

func sameTag(a, b record) bool { return a.tag == b.tag }
