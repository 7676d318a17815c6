package p

import (
	"math/rand"
	"sync/atomic"
)

type T struct{ n atomic.Int64 }

func (t *T) Get() int64 {
	return t.n.Add(rand.Int63()) // want "rand.Int63 .*randomness"
}
