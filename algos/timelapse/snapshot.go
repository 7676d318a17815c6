// Package timelapse is the unbounded weak snapshot of Dwork, Herlihy, Plotkin and
// Waarts, "Time-Lapse Snapshots", Figures 1 to 3. Numbered comments are the
// figures' lines.
//
// A scan begins by announcing a new color. An updater that meets a new color
// sets its old value aside for that scanner, so one collect is enough. The price
// is that two concurrent scans may order two concurrent updates differently.
package timelapse

import (
	"slices"

	"github.com/snapcheck/snapcheck/mem"
)

type record[T any] struct {
	value  T
	pcolor []int // pcolor[c] is the color that the writer produced for c
	qcolor []int // qcolor[c] is the color from c that tags value
	vaside []T   // vaside[c] is the value from before the writer met that color
}

// Snapshot holds one value for each of n processes.
type Snapshot[T any] struct {
	n   int
	r   []mem.Register[record[T]] // r[b] is written by process b and read by all
	own []record[T]               // own[b] is process b's private copy of r[b]
}

// New returns a snapshot whose values are zero.
//
//snapcheck:spec weak-snapshot
//snapcheck:progress wait-free
//snapcheck:workload scan:1,scan:1,update:2,update:2
func New[T any](n int) *Snapshot[T] {
	s := &Snapshot[T]{n: n, r: make([]mem.Register[record[T]], n), own: make([]record[T], n)}
	for b := range n {
		s.own[b] = record[T]{pcolor: make([]int, n), qcolor: make([]int, n), vaside: make([]T, n)}
		s.r[b].Write(s.own[b])
	}
	return s
}

// Update sets the value of process b (Figure 1).
//
//snapcheck:bound n
func (s *Snapshot[T]) Update(b int, value T) {
	own := &s.own[b]
	qcolor, vaside := make([]int, s.n), slices.Clone(own.vaside)
	for c := range s.n {
		if c == b {
			continue
		}
		qcolor[c] = s.r[c].Read().pcolor[b] // 1
		if qcolor[c] != own.qcolor[c] {     // 2
			vaside[c] = own.value
		}
	}
	own.value, own.vaside, own.qcolor = value, vaside, qcolor
	s.r[b].Write(*own) // 3
}

// Scan returns all the values to process b (Figure 2).
//
//snapcheck:bound n
func (s *Snapshot[T]) Scan(b int) []T {
	pcolor := s.produce(b) // 1

	data := make([]T, s.n)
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

// produce announces a new color for each other process (Figure 3).
func (s *Snapshot[T]) produce(b int) []int {
	own := &s.own[b]
	pcolor := make([]int, s.n)
	for c := range s.n {
		if c != b {
			pcolor[c] = own.pcolor[c] + 1 // 1
		}
	}
	own.pcolor = pcolor
	s.r[b].Write(*own) // 2
	return pcolor
}
