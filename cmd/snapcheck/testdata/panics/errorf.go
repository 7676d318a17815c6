package p

import (
	"errors"
	"fmt"
	"sync/atomic"
)

type T struct{ n atomic.Int64 }

func (t *T) Get() int64 {
	if t.n.Add(1) != t.n.Load() {
		panic(fmt.Errorf("get: %w", errors.New("overtaken"))) // want "^get: overtaken$"
	}
	return 0
}
