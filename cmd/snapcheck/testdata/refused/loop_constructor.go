package p

import "sync/atomic"

type T struct{ n atomic.Int64 }

func New() *T {
	for { // want "the constructor has a loop"
	}
}

func (t *T) Get() int64 {
	return t.n.Load()
}
