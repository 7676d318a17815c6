package p

import (
	"sync/atomic"
	"time"
)

type T struct{ n atomic.Int64 }

var started = time.Now().Unix() // want "time.Now .*clock"

func (t *T) Get() int64 {
	return t.n.Add(started)
}
