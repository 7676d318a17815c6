// Yielding, sleeping and printing order nothing, and padding costs nothing.
//
// check: --workload locked:1,locked:1 => holds Locked=spins
// check: --workload polite:1,polite:1 => violated race-free

package object

import (
	"fmt"
	"log"
	"runtime"
	"sync/atomic"
	"time"
)

type Buffer struct {
	held atomic.Bool
	_    [56]byte
	data [1 << 24]byte
}

func (b *Buffer) Locked() {
	for tries := 0; !b.held.CompareAndSwap(false, true); tries++ {
		if tries > 3 {
			runtime.Gosched()
		}
	}
	b.Polite()
	b.held.Store(false)
}

func (b *Buffer) Polite() {
	time.Sleep(time.Hour)
	fmt.Println("writing")
	log.Printf("at %d", 1<<20)
	b.data[1<<20]++
}
