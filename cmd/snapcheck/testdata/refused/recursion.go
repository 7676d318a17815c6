package p

import "sync/atomic"

type T struct{ n atomic.Int64 }

func (t *T) Get() int64 {
	return t.Get() + 1 // want "runaway recursion"
}
