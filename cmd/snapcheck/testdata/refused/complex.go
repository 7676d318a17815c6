package p

import "sync/atomic"

type T struct{ n atomic.Int64 }

func (t *T) Get() int64 {
	return int64(real(complex(float64(t.n.Load()), 1) * 2i)) // want "complex.* not modelled"
}
