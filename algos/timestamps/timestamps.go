// Package timestamps is the concurrent timestamp system of Dwork, Herlihy, Plotkin
// and Waarts, "Time-Lapse Snapshots", Section 5.1.
//
// The paper gives the frame, which is this file: Label is a weak scan and then an
// update, and Scan is a weak scan. For the labels it refers to Dolev and Shavit.
// Those in label.go are ours: they follow that idea of nested cycles, but are not
// a transcription, and the evidence for them is the checker's.
//
// The labels are bounded. The colors of the snapshot that holds them are not.
package timestamps

import "github.com/snapcheck/snapcheck/algos/timelapse"

type record struct {
	label label
	value int
}

// System holds a labelled value for each of n processes.
type System struct {
	n       int
	records *timelapse.Snapshot[record]
}

// New returns a system whose values are zero, and in the order of the processes.
//
//snapcheck:spec timestamps
//snapcheck:progress wait-free
//snapcheck:workload label:3,label:3,scan:1
func New(n int) *System {
	return &System{n: n, records: timelapse.New[record](n)}
}

// Label gives process i a label later than all that it sees, and attaches value.
//
//snapcheck:bound 2*n
func (s *System) Label(i, value int) {
	labels, _ := s.scan(i)
	s.records.Update(i, record{choose(i, labels), value})
}

// Scan returns each process's value, and the processes from the earliest label
// to the latest.
//
//snapcheck:bound n
func (s *System) Scan(i int) (values, order []int) {
	labels, values := s.scan(i)
	return values, sorted(labels)
}

func (s *System) scan(i int) (labels []label, values []int) {
	labels, values = make([]label, s.n), make([]int, s.n)
	for j, r := range s.records.Scan(i) {
		labels[j], values[j] = r.label, r.value
	}
	return labels, values
}
