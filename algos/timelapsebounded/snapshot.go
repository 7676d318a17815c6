// Package timelapsebounded is the bounded weak snapshot of Dwork, Herlihy, Plotkin
// and Waarts, "Time-Lapse Snapshots", Section 4.3: Figures 1 and 2, with the
// Produce of Figure 4. Numbered comments are the figures' lines.
//
// A color need not be new, so long as it tags no value, written or about to be.
// Traceable Use tells a scanner which colors those are. The paper gives only its
// contract; the implementation, in package traceableuse, is ours.
package timelapsebounded

import (
	"slices"

	"github.com/snapcheck/snapcheck/algos/traceableuse"
	"github.com/snapcheck/snapcheck/mem"
)

type color = traceableuse.Color

type record struct {
	value  int
	qcolor []color // qcolor[c] is the color from c that tags value
	vaside []int   // vaside[c] is the value from before the writer met that color
}

// Snapshot holds one word for each of n processes.
type Snapshot struct {
	n      int
	pcolor *traceableuse.Colors
	r      []mem.Register[record] // r[b] is written by process b and read by all
	own    []record               // own[b] is process b's private copy of r[b]
}

// New returns a snapshot whose words are zero.
//
//snapcheck:spec weak-snapshot
//snapcheck:progress wait-free
//snapcheck:workload scan:forever,update:forever
func New(n int) *Snapshot {
	s := &Snapshot{n: n, pcolor: traceableuse.Make(n), r: make([]mem.Register[record], n), own: make([]record, n)}
	for b := range n {
		s.own[b] = record{qcolor: make([]color, n), vaside: make([]int, n)}
		s.r[b].Write(s.own[b])
	}
	return s
}

// Update sets the word of process b (Figure 1).
//
//snapcheck:bound 5*(n-1)+1
func (s *Snapshot) Update(b, value int) {
	own := &s.own[b]
	qcolor, vaside := make([]color, s.n), slices.Clone(own.vaside)
	for c := range s.n {
		if c == b {
			continue
		}
		qcolor[c] = s.pcolor.Consume(b, c) // 1
		if qcolor[c] != own.qcolor[c] {    // 2
			vaside[c] = own.value
		}
	}
	*own = record{value: value, qcolor: qcolor, vaside: vaside}
	s.r[b].Write(*own) // 3
}

// Scan returns all the words to process b (Figure 2).
//
//snapcheck:bound 5*(n-1)+1
func (s *Snapshot) Scan(b int) []int {
	pcolor := s.produce(b) // 1

	data := make([]int, s.n)
	for c := range s.n {
		if c == b {
			continue
		}
		r := s.r[c].Read()            // 2
		if r.qcolor[b] != pcolor[c] { // 3
			data[c] = r.value
		} else {
			data[c] = r.vaside[b]
		}
	}
	data[b] = s.own[b].value
	return data // 4
}

// produce reveals an unused color for each other process (Figure 4).
func (s *Snapshot) produce(b int) []color {
	pcolor := make([]color, s.n)
	for c := range s.n {
		if c == b {
			continue
		}
		x := s.pcolor.GarbageCollection(b, c, func() color { return s.r[c].Read().qcolor[b] }) // 1.a
		pcolor[c] = choose(x)                                                                  // 1.b
	}
	s.pcolor.Reveal(b, pcolor) // 1.c
	return pcolor
}

// choose returns the least color that is not in x.
func choose(x traceableuse.Set) color {
	for c := range color(traceableuse.Pool) {
		if !x.Has(c) {
			return c
		}
	}
	panic("Boundedness: every color may be in use")
}
