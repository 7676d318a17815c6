package p

import "sync/atomic"

type T struct{ n atomic.Int64 }

func init() {
	for { // want "initialiser has a loop"
	}
}

func (t *T) Get() int64 {
	return t.n.Load()
}
