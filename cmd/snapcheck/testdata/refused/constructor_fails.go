package p

import (
	"errors"
	"sync/atomic"
)

type T struct{ n atomic.Int64 }

func New() (*T, error) { return nil, errors.New("too few") } // want "the constructor failed.*too few"

func (t *T) Get() int64 {
	return t.n.Load()
}
