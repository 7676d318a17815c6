package p

import "sync/atomic"

type T struct{ n atomic.Int64 }

// Flip takes a spin lock and releases it.
func (t *T) Flip() {
	for !t.n.CompareAndSwap(0, 1) {
	}
	t.n.Store(0)
}
