package p

import "sync/atomic"

type T struct{ n atomic.Int64 }

type overtaken struct{ t *T }

func (e overtaken) Error() string {
	e.t.n.Store(0)
	return "reset"
}

func (t *T) Get() int64 {
	if t.n.Add(1) != t.n.Load() {
		panic(overtaken{t}) // want "^\{t:"
	}
	return 0
}
