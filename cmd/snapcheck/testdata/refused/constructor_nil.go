package p

import "sync/atomic"

type T struct{ n atomic.Int64 }

func New() *T { return nil } // want "the constructor returned nil"

func (t *T) Get() int64 {
	return t.n.Load()
}
