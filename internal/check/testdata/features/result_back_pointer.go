// check: --workload get:1,set:1 => violated linearizable

package object

import "sync/atomic"

type H struct{ owner *T }
type T struct {
	h    H
	a, b int32
}
type O struct{ a, b atomic.Int32 }

func (o *O) Set(v int32) { o.a.Store(v); o.b.Store(v) }
func (o *O) Get() *H     { t := &T{a: o.a.Load(), b: o.b.Load()}; t.h.owner = t; return &t.h }
