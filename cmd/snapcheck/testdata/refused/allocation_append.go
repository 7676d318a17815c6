package p

import "sync/atomic"

type T struct{ n atomic.Int64 }

func (t *T) Get() int64 {
	var all []int64
	for {
		all = append(all, 1) // want "runaway allocation"
	}
}
