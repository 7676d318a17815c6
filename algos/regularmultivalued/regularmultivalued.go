// Package regularmultivalued builds a regular M-valued register from regular
// Boolean ones. It is from Träff, "Advanced Multiprocessor Programming", Regular
// Boolean MRSW to regular M-valued MRSW.
//
// The value is the index of the lowest bit that is set. Readers go up and the
// writer clears downwards, so a reader that passes a cleared bit has a set one
// ahead of it. The register is not atomic.
package regularmultivalued

import "github.com/snapcheck/snapcheck/mem"

// M is the number of values. The directives below repeat it.
const M = 4

const writer = 0

// Register holds one of 0..M-1. Process 0 writes it and every process reads it.
type Register struct {
	v [M]*mem.Regular[bool]
}

// New returns a register that holds 0.
//
//snapcheck:spec regular-register
//snapcheck:progress wait-free
//snapcheck:values 4
//snapcheck:ops 2
func New() *Register {
	r := &Register{}
	for j := range M {
		r.v[j] = mem.NewRegular[bool](writer, mem.Anyone)
	}
	r.v[0].Write(true)
	return r
}

// Read returns the index of the first bit that it finds set, in at most M steps.
//
//snapcheck:bound 4
func (r *Register) Read() int {
	for j := range M {
		if r.v[j].Read() {
			return j
		}
	}
	panic("no bit is set")
}

// Write sets bit x and clears those below it: at most M writes of two steps.
//
//snapcheck:callers 0
//snapcheck:bound 2*4
func (r *Register) Write(x int) {
	r.v[x].Write(true)
	for i := x - 1; i >= 0; i-- {
		r.v[i].Write(false)
	}
}
