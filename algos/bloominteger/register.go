// Package bloominteger is Bloom's two-writer register with unbounded tags, which
// Lynch uses to prove package bloom in "Distributed Algorithms, Class 19". The
// slides' writers 1 and 2 are processes 0 and 1 here.
//
// A writer takes the tag after the other's, so the two always differ by one.
// Each tag of package bloom is the second-lowest bit of the tag here.
package bloominteger

import "github.com/snapcheck/snapcheck/mem"

type record struct {
	val int
	tag int // even in x[0], odd in x[1]
}

// Register has two writers and any number of readers.
type Register struct {
	x [2]mem.Register[record] // x[i] is written by process i and read by all
}

// New returns a register that holds zero.
//
//snapcheck:spec register
//snapcheck:progress wait-free
//snapcheck:workload any:2,any:2,read:2,read:1
func New() *Register {
	r := &Register{}
	r.x[1].Write(record{tag: 1})
	return r
}

// Write stores v on behalf of process i.
//
//snapcheck:callers 0..1
//snapcheck:bound 2
func (r *Register) Write(i, v int) {
	t := r.x[1-i].Read().tag
	r.x[i].Write(record{val: v, tag: t + 1})
}

// Read returns the value.
//
//snapcheck:bound 3
func (r *Register) Read() int {
	t0 := r.x[0].Read().tag
	t1 := r.x[1].Read().tag
	switch t0 - t1 {
	case 1:
		return r.x[0].Read().val
	case -1:
		return r.x[1].Read().val
	default: // writes came between the two reads, and either variable will do
		return r.x[mem.Choose(2)].Read().val
	}
}
