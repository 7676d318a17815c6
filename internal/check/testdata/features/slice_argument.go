// check: --workload set:1,get:1 --spec self => holds
// check: --workload setbytes:1,getbytes:1 --spec self => violated linearizable

package object

import "sync/atomic"

type O struct {
	p atomic.Pointer[[]int]
	w [2]atomic.Int64
}

func (o *O) Set(v []int) { o.p.Store(&v) }
func (o *O) Get() []int {
	if p := o.p.Load(); p != nil {
		return *p
	}
	return nil
}
func (o *O) SetBytes(v []int64) {
	for i := 0; i < len(v) && i < 2; i++ {
		o.w[i].Store(v[i])
	}
}
func (o *O) GetBytes() [2]int64 { return [2]int64{o.w[0].Load(), o.w[1].Load()} }
