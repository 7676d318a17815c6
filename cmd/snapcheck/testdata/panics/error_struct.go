package p

import (
	"fmt"
	"sync/atomic"
)

type T struct{ n atomic.Int64 }

type overtaken struct{ by int }

func (e *overtaken) Error() string { return fmt.Sprint("overtaken by ", e.by) }

func (t *T) Get() int64 {
	if t.n.Add(1) != t.n.Load() {
		panic(&overtaken{7}) // want "^overtaken by 7$"
	}
	return 0
}
