// Package bloomtournament tries to serve four writers by running Bloom's
// algorithm on two of Bloom's registers. It is not atomic. Lynch, "Distributed
// Algorithms, Class 19", warns that the algorithm does not simply extend beyond
// two writers; this attempt at it is ours.
//
// Bloom's algorithm needs the writes to each variable to come one at a time.
// Here a slow writer can replace its partner's tag with a stale one, which hands
// the register back to a value that the partner had already overwritten.
package bloomtournament

import "github.com/snapcheck/snapcheck/algos/bloom"

type record struct {
	val int
	tag int // 0 or 1
}

// Register has four writers and any number of readers.
type Register struct {
	x [2]bloom.Register[record] // processes 0 and 1 write x[0]; 2 and 3 write x[1]
}

// New returns a register that holds zero.
//
//snapcheck:spec register
//snapcheck:progress wait-free
//snapcheck:workload write:1,write:2,write:1,read:1
func New() *Register {
	return &Register{}
}

// Write stores v on behalf of process i.
//
//snapcheck:callers 0..3
//snapcheck:bound 5
func (r *Register) Write(i, v int) {
	if i < 2 {
		b := r.x[1].Read().tag
		r.x[0].Write(i, record{val: v, tag: 1 - b})
	} else {
		b := r.x[0].Read().tag
		r.x[1].Write(i-2, record{val: v, tag: b})
	}
}

// Read returns the value, or one that has been overwritten.
//
//snapcheck:bound 9
func (r *Register) Read() int {
	b0 := r.x[0].Read().tag
	b1 := r.x[1].Read().tag
	if b0 != b1 {
		return r.x[0].Read().val
	}
	return r.x[1].Read().val
}
