package p

import "sync/atomic"

type T struct{ n atomic.Int64 }

type overtaken struct{ by int }

func (e overtaken) Error() string {
	go e.Error()
	return ""
}

func (t *T) Get() int64 {
	if t.n.Add(1) != t.n.Load() {
		panic(overtaken{7}) // want "by:7"
	}
	return 0
}
