package p

import (
	"math/rand"
	"sync/atomic"
	"time"
)

type T struct{ n atomic.Int64 }

var started = time.Now().Unix()

func unused() { select {} }

func (t *T) Get() int64 {
	if t.n.Load() < 0 {
		go t.n.Store(rand.Int63())
		return started
	}
	return t.n.Add(1)
}
