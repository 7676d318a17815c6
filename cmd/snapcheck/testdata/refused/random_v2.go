package p

import (
	"math/rand/v2"
	"sync/atomic"
)

type T struct{ n atomic.Int64 }

func (t *T) Get() int64 {
	return t.n.Add(rand.Int64()) // want "rand.Int64 .*randomness"
}
