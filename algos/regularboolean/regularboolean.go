// Package regularboolean builds a regular Boolean register from a safe one. It is
// from Träff, "Advanced Multiprocessor Programming", Safe Boolean MRSW to regular
// Boolean MRSW.
//
// If every write changes the bit, then whatever an overlapping read returns is
// the old value or the new one. The register is not atomic: during one write, a
// read may return the new value and the next read the old.
package regularboolean

import "github.com/snapcheck/snapcheck/mem"

const writer = 0

// Register is a Boolean register that process 0 writes and every process reads.
type Register struct {
	bit *mem.Safe[bool]
	old bool // private to the writer
}

// New returns a register that holds false.
//
//snapcheck:spec regular-register
//snapcheck:progress wait-free
//snapcheck:ops 2
func New() *Register {
	return &Register{bit: mem.NewSafe(writer, mem.Anyone, false, true)}
}

// Read returns the bit.
//
//snapcheck:bound 1
func (r *Register) Read() bool {
	return r.bit.Read()
}

// Write sets the bit, unless it is x already.
//
//snapcheck:callers 0
//snapcheck:bound 2
func (r *Register) Write(x bool) {
	if x != r.old {
		r.bit.Write(x)
		r.old = x
	}
}
