package p

import (
	"os"
	"sync/atomic"
)

type T struct{ n atomic.Int64 }

func (t *T) Get() int64 {
	return t.n.Add(int64(os.Getpid())) // want "os.Getpid is not modelled"
}
