package p

import (
	"reflect"
	"sync/atomic"
)

type T struct{ n atomic.Int64 }

func (t *T) Get() int64 {
	return reflect.ValueOf(t.n.Load()).Int() // want "reflect.ValueOf is not modelled"
}
