// check: --workload a:1,a:1 => holds
// check: --workload b:1,b:1 => holds
// check: --workload c:1,c:1 => holds
// check: --workload d:1,d:1 => holds
// check: --workload e:1,e:1 => holds

package object

import (
	"runtime"
	"sync/atomic"
	"time"
)

type O struct{ f atomic.Bool }

func pause(n int) {
	if n > 4 {
		runtime.Gosched()
	}
}
func (o *O) A() {
	for i := 0; !o.f.CompareAndSwap(false, true); i++ {
		pause(i)
	}
	o.f.Store(false)
}
func (o *O) B() {
	for i := 0; !o.f.CompareAndSwap(false, true); i++ {
		if i < 4 {
			continue
		}
		runtime.Gosched()
	}
	o.f.Store(false)
}
func (o *O) C() {
	for i := 0; !o.f.CompareAndSwap(false, true); i++ {
		if i > 100 {
			time.Sleep(1)
		} else if i > 4 {
			runtime.Gosched()
		}
	}
	o.f.Store(false)
}
func (o *O) D() {
	for i := 0; !o.f.CompareAndSwap(false, true); i++ {
		if i > 4 && i%2 == 0 {
			runtime.Gosched()
		}
	}
	o.f.Store(false)
}

func longer(n int) int {
	for i := 0; i < n; i++ {
		runtime.Gosched()
	}
	return 2 * n
}

func (o *O) E() {
	for n := 1; !o.f.CompareAndSwap(false, true); n = longer(n) {
		for range n {
			runtime.Gosched()
		}
	}
	o.f.Store(false)
}
