// Package objects has one failing type for each limit of a native replay.
package objects

import (
	"fmt"
	"sync"
)

// pooled trusts a pooled object to be clean.
type pooled struct {
	once sync.Once
	pool sync.Pool
}

func (p *pooled) Use() {
	p.once.Do(func() { p.pool.New = func() any { return new(int) } })
	uses := p.pool.Get().(*int)
	if *uses++; *uses > 1 {
		panic(fmt.Errorf("used %d times", *uses))
	}
	p.pool.Put(uses)
}

// rereader takes a read lock twice.
type rereader struct{ mu sync.RWMutex }

func (r *rereader) Read() {
	r.mu.RLock()
	defer r.mu.RUnlock()
	r.mu.RLock()
	defer r.mu.RUnlock()
}

func (r *rereader) Write() {
	r.mu.Lock()
	defer r.mu.Unlock()
}

// pair tears.
type pair struct{ words [2]int }

func (p *pair) Set(v int)   { p.words = [2]int{v, v} }
func (p *pair) Get() [2]int { return p.words }

// flag spins on plain memory.
type flag struct{ up bool }

func (f *flag) Raise() { f.up = true }

func (f *flag) Wait() {
	for !f.up {
	}
}

// ranger expects a map to be in order.
type ranger struct{}

func (*ranger) First() {
	for key := range map[int]bool{1: true, 2: true} {
		if key != 1 {
			panic("out of order")
		}
		return
	}
}

// mailbox waits on a channel that stays empty.
func mailbox() *box { return &box{make(chan int, 1)} }

type box struct{ letters chan int }

func (b *box) Take() int { return <-b.letters }

// formatter tells the two apart: only compiled code calls String on what it prints.
type formatter struct{}

type noisy struct{ called *bool }

func (n noisy) String() string { *n.called = true; return "" }

func (*formatter) Check() {
	called := false
	if fmt.Println(noisy{&called}); called {
		panic("compiled")
	}
	panic("interpreted")
}
