package p

import (
	"fmt"
	"sync/atomic"
)

type T struct{ n atomic.Int64 }

type overtaken struct{ t *T }

func (e overtaken) Error() string { return fmt.Sprint("overtaken at ", e.t.n.Load()) }

func (t *T) Get() int64 {
	if t.n.Add(1) != t.n.Load() {
		panic(overtaken{t}) // want "^overtaken at [23]$"
	}
	return 0
}
