// Package mem has the one register that the rest of its model is built on.
package mem

import "snapcheck.native/prim"

type Register[T any] struct{ cell *T }

func (r *Register[T]) Read() (v T) {
	prim.Read(r, func() {
		if r.cell != nil {
			v = *r.cell
		}
	})
	return v
}

func (r *Register[T]) Write(v T) { prim.Write(r, func() { r.cell = &v }) }
