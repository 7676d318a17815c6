// check: --workload sum:1,set:1 => holds Sum=2
// check: --workload sum:1,set:1 --check step-bound --bound Sum=2 => holds Sum=2
// check: --workload length:1,set:1 => holds Length=2
// check: --workload pointer:1,set:1 => holds Pointer=2
// check: --workload nested:1,setrow:1 => holds Nested=2
// check: --workload lengthrow:1,setrow:1 => holds

package object

import "sync/atomic"

type O struct {
	a    [2]atomic.Int32
	rows [][2]atomic.Int32
}

func New() *O        { return &O{rows: make([][2]atomic.Int32, 1)} }
func (o *O) Set()    { o.a[1].Store(1) }
func (o *O) SetRow() { o.rows[0][1].Store(1) }
func (o *O) Sum() (n int32) {
	for i := range o.a {
		n += o.a[i].Load()
	}
	return
}
func (o *O) Length() (n int32) {
	for i := 0; i < len(o.a); i++ {
		n += o.a[i].Load()
	}
	return
}
func (o *O) Pointer() (n int32) {
	for i := range &o.a {
		n += o.a[i].Load()
	}
	return
}
func (o *O) Nested() (n int32) {
	for i := range o.rows[0] {
		n += o.rows[0][i].Load()
	}
	return
}
func (o *O) LengthRow() int { return len(o.rows[0]) }
