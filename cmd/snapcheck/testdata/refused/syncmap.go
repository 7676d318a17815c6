package p

import (
	"sync"
	"sync/atomic"
)

type T struct{ n atomic.Int64 }

var m sync.Map

func (t *T) Get() int64 {
	m.Store(1, 1) // want "sync.Map.Store is not modelled"
	return t.n.Load()
}
