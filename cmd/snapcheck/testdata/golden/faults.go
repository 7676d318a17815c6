// Package faults has a method or two for each way to fail.
package faults

import (
	"sync"
	"sync/atomic"
)

type Faults struct {
	a, b  sync.Mutex
	name  string
	count atomic.Int32
	never chan int
}

func (f *Faults) Forward()  { both(&f.a, &f.b) }
func (f *Faults) Backward() { both(&f.b, &f.a) }

func both(first, second *sync.Mutex) {
	first.Lock()
	second.Lock()
	second.Unlock()
	first.Unlock()
}

func (f *Faults) Rename(name string) { f.name = name }
func (f *Faults) Name() string       { return f.name }

func (f *Faults) Next() int32 {
	n := f.count.Load() + 1
	f.count.Store(n)
	return n
}

func (f *Faults) Enter() {
	if f.count.Add(1) > 1 {
		panic("two \x1b[31minside\n")
	}
	f.count.Add(-1)
}

func (f *Faults) Receive() { <-f.never }
func (f *Faults) Stop()    { select {} }

func (f *Faults) Toggle() {
	for {
		old := f.count.Load()
		if f.count.CompareAndSwap(old, 1-old) {
			return
		}
	}
}
