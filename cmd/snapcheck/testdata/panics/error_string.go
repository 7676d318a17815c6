package p

import "sync/atomic"

type T struct{ n atomic.Int64 }

type failure string

func (f failure) Error() string { return "failure: " + string(f) }

func (t *T) Get() int64 {
	if t.n.Add(1) != t.n.Load() {
		panic(failure("overtaken")) // want "^failure: overtaken$"
	}
	return 0
}
