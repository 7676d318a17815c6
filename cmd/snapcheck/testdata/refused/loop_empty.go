package p

import "sync/atomic"

type T struct{ n atomic.Int64 }

func (t *T) Get() int64 {
	for { // want "Get has a loop with no shared access that never ends"
	}
}
