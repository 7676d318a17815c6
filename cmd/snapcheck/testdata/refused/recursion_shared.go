package p

import "sync/atomic"

type T struct{ n atomic.Int64 }

func (t *T) Get() int64 {
	return t.n.Load() + t.Get() // want "runaway recursion"
}
