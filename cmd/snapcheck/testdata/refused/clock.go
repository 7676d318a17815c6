package p

import (
	"sync/atomic"
	"time"
)

type T struct{ n atomic.Int64 }

func (t *T) Get() int64 {
	return t.n.Add(time.Now().Unix()) // want "time.Now .*clock"
}
