package p

import "sync/atomic"

type T struct{ n atomic.Int64 }

func New() *T {
	panic("not yet") // want "the constructor panics: not yet"
}

func (t *T) Get() int64 {
	return t.n.Load()
}
