package p

import "sync/atomic"

type T struct{ n atomic.Int64 }

func (t *T) Get() int64 {
	for i := t.n.Load(); i != 1; i += 2 { // want "Get.* has a loop .*that has not ended"
	}
	return 0
}
