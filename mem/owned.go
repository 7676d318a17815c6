package mem

// Anyone, in place of a process number, lets every process write or read.
const Anyone = -1

// Owned is an atomic register with a single writer, a single reader, or both.
// Make one with NewOwned.
//
// Under snapcheck, a Write or Read by any other process is a fatal error, though
// the constructor of the checked object may do both. A compiled program has no
// process numbers, so it does not check them. The same goes for Regular and Safe.
type Owned[T any] struct {
	cell Register[T]
}

// NewOwned returns a register that holds the zero T. The writer and the reader
// are each a process number or Anyone.
func NewOwned[T any](writer, reader int) *Owned[T] {
	checkOwners(writer, reader)
	return &Owned[T]{}
}

// Read returns the value of the latest Write, in one step.
func (r *Owned[T]) Read() T { return r.cell.Read() }

// Write replaces the register's value with v, in one step.
func (r *Owned[T]) Write(v T) { r.cell.Write(v) }

func checkOwners(writer, reader int) {
	if writer < Anyone || reader < Anyone {
		panic("mem: an owner is a process number or mem.Anyone")
	}
}

func checkSingleWriter(writer, reader int) {
	if writer == Anyone {
		panic("mem: a regular or safe register has a single writer")
	}
	checkOwners(writer, reader)
}
