package p

import "sync/atomic"

type T struct{ n atomic.Int64 }

type node struct{ next *node }

func (t *T) Get() int64 {
	var head *node
	for t := t.n.Load(); t == 0; {
		head = &node{head} // want "runaway allocation"
	}
	if head.next == nil {
		return 1
	}
	return 0
}
