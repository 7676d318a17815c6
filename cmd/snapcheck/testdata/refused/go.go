package p

import "sync/atomic"

type T struct{ n atomic.Int64 }

func (t *T) Get() int64 {
	go t.n.Add(1) // want "the go statement is not modelled"
	return t.n.Load()
}
