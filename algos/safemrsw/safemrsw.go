// Package safemrsw builds a safe multi-reader register from safe single-reader
// ones. It is from Träff, "Advanced Multiprocessor Programming", Safe SRSW to
// safe MRSW.
//
// Each reader has a copy of its own. The register is not regular: while false is
// written over false, a read may return true.
package safemrsw

import "github.com/snapcheck/snapcheck/mem"

const writer = 0

// Register is a Boolean register that process 0 writes and all n processes read.
type Register struct {
	c []*mem.Safe[bool] // c[i] is read by process i
}

// New returns a register that holds false.
//
//snapcheck:spec safe-register
//snapcheck:progress wait-free
//snapcheck:ops 2
func New(n int) *Register {
	r := &Register{c: make([]*mem.Safe[bool], n)}
	for i := range n {
		r.c[i] = mem.NewSafe(writer, i, false, true)
	}
	return r
}

// Read returns the copy of process i.
//
//snapcheck:bound 1
func (r *Register) Read(i int) bool {
	return r.c[i].Read()
}

// Write sets every copy, in two steps each.
//
//snapcheck:callers 0
//snapcheck:bound 2*n
func (r *Register) Write(x bool) {
	for i := range r.c {
		r.c[i].Write(x)
	}
}
