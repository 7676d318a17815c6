// Package timelapsesmallregisters is the weak snapshot of Dwork, Herlihy, Plotkin
// and Waarts, "Time-Lapse Snapshots", Section 4.4, with the colors of Figure 3.
// Numbered comments are the lines of Figures 1 to 3, and primed ones the section's.
//
// Each value that is set aside gets a register of its own, so no register holds
// more than one value. It is written before the color that sends a scanner to it.
package timelapsesmallregisters

import "github.com/snapcheck/snapcheck/mem"

type record struct {
	value  int
	pcolor []int // pcolor[c] is the color that the writer produced for c
	qcolor []int // qcolor[c] is the color from c that tags value
}

// Snapshot holds one word for each of n processes.
type Snapshot struct {
	n      int
	r      []mem.Register[record] // r[b] is written by process b and read by all
	vaside [][]mem.Register[int]  // vaside[b][c] is written by process b and read by c
	own    []record               // own[b] is process b's private copy of r[b]
}

// New returns a snapshot whose words are zero.
//
//snapcheck:spec weak-snapshot
//snapcheck:progress wait-free
//snapcheck:workload scan:1,scan:1,update:2,update:1
func New(n int) *Snapshot {
	s := &Snapshot{
		n:      n,
		r:      make([]mem.Register[record], n),
		vaside: make([][]mem.Register[int], n),
		own:    make([]record, n),
	}
	for b := range n {
		s.own[b] = record{pcolor: make([]int, n), qcolor: make([]int, n)}
		s.r[b].Write(s.own[b])
		s.vaside[b] = make([]mem.Register[int], n)
	}
	return s
}

// Update sets the word of process b.
//
//snapcheck:bound 2*n-1
func (s *Snapshot) Update(b, value int) {
	own := &s.own[b]
	qcolor := make([]int, s.n)
	for c := range s.n {
		if c != b {
			qcolor[c] = s.r[c].Read().pcolor[b] // 1
		}
	}
	for c := range s.n {
		if c != b && qcolor[c] != own.qcolor[c] { // 2'
			s.vaside[b][c].Write(own.value)
		}
	}
	own.value, own.qcolor = value, qcolor
	s.r[b].Write(*own) // 3'
}

// Scan returns all the words to process b.
//
//snapcheck:bound 2*n-1
func (s *Snapshot) Scan(b int) []int {
	pcolor := s.produce(b) // 1

	data, qcolor := make([]int, s.n), make([]int, s.n)
	for c := range s.n {
		if c != b {
			r := s.r[c].Read() // 2'
			data[c], qcolor[c] = r.value, r.qcolor[b]
		}
	}
	for c := range s.n {
		if c != b && qcolor[c] == pcolor[c] { // 3'
			data[c] = s.vaside[c][b].Read()
		}
	}
	data[b] = s.own[b].value
	return data // 4
}

// produce announces a new color for each other process (Figure 3).
func (s *Snapshot) produce(b int) []int {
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
