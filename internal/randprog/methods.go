package randprog

import "slices"

const maxAccesses = 6

type method struct {
	name     string
	body     []fragment
	accesses int
	void     bool
}

func (m *method) returnsSlice() bool {
	return len(m.body) > 0 && m.body[len(m.body)-1].returnsSlice
}

// add puts f at a random place in the body, and reports whether it fits.
func (m *method) add(d dice, f fragment) bool {
	if m.accesses+f.accesses > maxAccesses {
		return false
	}
	at := len(m.body)
	if m.returnsSlice() {
		at--
	}
	if !f.returnsSlice {
		at = d.IntN(at + 1)
	}
	m.body = slices.Insert(m.body, at, f)
	m.accesses += f.accesses
	return true
}

// drawMethods deals the fragments out, and reports whether they all fit.
func drawMethods(o *object) ([]method, bool) {
	methods := []method{{name: "A"}, {name: "B"}, {name: "C"}}
	sharing := methods[:2]
	switch {
	case o.localMethod:
		methods[2].body = []fragment{{code: see(o.value())}}
	case o.chance(50):
		sharing = methods
	default:
		methods = sharing
	}

	// Dealing in turn keeps a feature's writer and reader in different methods.
	turn := 0
	for _, f := range o.required {
		if o.chance(15) {
			turn++
		}
		if !sharing[turn%len(sharing)].add(o.dice, f) {
			return nil, false
		}
		turn++
	}
	for i := range sharing {
		m := &sharing[i]
		if len(o.optional) > 0 && (len(m.body) == 0 || o.chance(25)) {
			m.add(o.dice, oneOf(o.dice, o.optional...))
		}
		if len(m.body) == 0 {
			return nil, false
		}
	}
	// With no result at all, linearizability would hold trivially.
	if o.chance(35) {
		methods[o.IntN(len(methods))].void = true
	}
	return methods, true
}
