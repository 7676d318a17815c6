package p

import "sync/atomic"

type T struct{ n atomic.Int64 }

type phase int

func (p phase) String() string { return [...]string{"early", "late"}[p] }

func (t *T) Get() int64 {
	if t.n.Add(1) != t.n.Load() {
		panic(phase(1)) // want "^late$"
	}
	return 0
}
