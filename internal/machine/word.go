// Package machine interprets SSA to discover each process's automaton.
//
// Every Go value is a flat run of words. A thread runs one process up to its
// next shared access; its canonical encoding is then a node of the automaton.
// docs/design.md explains the assumptions that keep those encodings few.
package machine

type wordKind uint8

const (
	scalar   wordKind = iota // bits is a number, a string's or function's id, or nil
	opaque                   // a scalar that is a written value, so far only copied
	dropped                  // left out at a read; ref is the mask that would keep it
	poisoned                 // the result of a failed initialiser; ref indexes Program.failures
	private                  // ref indexes thread.heap; bits is an offset
	shared                   // ref indexes World.objects; bits is an offset
	global                   // ref indexes Program.globals; bits is an offset
)

// word is one cell of a value. The zero word is the zero of every type.
// Integers are zero-extended and floats are IEEE bits, so that a cast between
// pointers to numbers of one size needs no conversion.
type word struct {
	kind wordKind
	ref  int32
	bits uint64
}

func number(n int) word { return word{bits: uint64(n)} }

func truth(b bool) word {
	if b {
		return word{bits: 1}
	}
	return word{}
}

func (w word) isPointer() bool { return w.kind >= private }

func (w word) offset() int { return int(w.bits) }

func (w word) plus(cells int) word {
	w.bits += uint64(cells)
	return w
}

// bits returns a scalar that the code is about to depend on.
func (t *thread) bits(w word) uint64 {
	if w.kind != scalar {
		t.inspect(w)
	}
	return w.bits
}

func (t *thread) int(w word) int { return int(t.bits(w)) }

func (t *thread) string(w word) string { return t.prog.strings.text(t.bits(w)) }

// isNil tests any pointer-like word.
func (t *thread) isNil(w word) bool { return !w.isPointer() && t.bits(w) == 0 }

func (t *thread) inspect(w word) {
	switch w.kind {
	case opaque:
		if t.inspected.Store(true); t.world.forgets {
			t.restart()
		}
	case dropped:
		t.world.assumptions.keep(w, false)
		t.restart()
	case poisoned:
		t.fail(t.prog.failures.at(int(w.ref)))
	}
}
