package p

import "sync/atomic"

type T struct{ n atomic.Int64 }

func (t *T) Get() int64 {
	return "one" // want "cannot use .* as int64"
}
