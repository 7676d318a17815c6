package p

import "sync/atomic"

type T struct{ n atomic.Int64 }

func (t *T) Get() int64 {
	seen := map[int]bool{}
	for {
		seen[len(seen)] = true // want "runaway allocation"
	}
}
