package p

import "sync/atomic"

type T struct{ n atomic.Int64 }

func (t *T) Get() int64 {
	text := "x"
	for len(text) > 0 {
		text += text // want "runaway allocation"
	}
	return 0
}
