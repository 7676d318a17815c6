package p

import "sync/atomic"

type T struct{ n atomic.Int64 }

func (t *T) Get() int64 {
	var seen [1]int64
	return seen[t.n.Add(1)-t.n.Load()] // want "index out of range \[-\d\]"
}
