// Package locks exercises locks, Once and buffered channels on one goroutine.
package locks

import (
	"fmt"
	"sync"
)

type Program struct{}

func New() *Program { return &Program{} }

func (*Program) Run() string {
	t := &transcript{}
	t.text += "# mutexes\n"
	mutexes(t)
	t.text += "# readersAndWriters\n"
	readersAndWriters(t)
	t.text += "# onlyOnce\n"
	onlyOnce(t)
	t.text += "# channels\n"
	channels(t)
	t.text += "# polling\n"
	polling(t)
	return t.text
}

func mutexes(t *transcript) {
	var guarded struct {
		n int
		sync.Mutex
	}
	var locker sync.Locker = &guarded
	locker.Lock()
	t.log(guarded.TryLock())
	locker.Unlock()
	t.try("unlocked by defer", func() {
		guarded.Lock()
		defer guarded.Unlock()
		panic("inside")
	})
	t.log(guarded.TryLock(), guarded.TryLock())
}

func readersAndWriters(t *transcript) {
	var rw sync.RWMutex
	rw.RLock()
	t.log(rw.TryRLock(), rw.TryLock())
	rw.RUnlock()
	t.log(rw.TryLock())
	rw.RLocker().Unlock()
	rw.Lock()
	t.log(rw.TryRLock(), rw.TryLock())
	rw.Unlock()
	t.log(rw.TryLock())
}

func onlyOnce(t *transcript) {
	var once, failed sync.Once
	calls := 0
	f := sync.OnceFunc(func() { calls++ })
	value := sync.OnceValue(func() int { calls += 10; return calls })
	values := sync.OnceValues(func() (int, string) { calls += 100; return calls, "s" })
	broken := sync.OnceValue(func() int { t.log("computing"); panic("broken") })
	for i := range 2 {
		once.Do(func() { t.log("first", i) })
		f()
		t.log(value())
		t.log(values())
		t.try("Do", func() { failed.Do(func() { panic("once") }) })
		t.try("OnceValue", func() { broken() })
	}
}

func channels(t *transcript) {
	type message struct {
		n    int8
		text string
	}
	c := make(chan message, 3)
	var in chan<- message = c
	m := message{1, "a"}
	in <- m
	for range 4 {
		m.n++
		in <- m
		t.log((<-c).n)
	}
	in <- message{9, "z"}
	close(in)
	t.log(len(c), cap(c), in == c, any(c) == any(in), c == make(chan message, 3))
	for m := range c {
		t.log(m.n, m.text)
	}
	m, ok := <-c
	t.log(m.n, m.text, ok)
	var none chan int
	t.log(len(none), cap(none), none == nil)
	t.try("send on closed", func() { c <- m })
	t.try("close twice", func() { close(c) })
	t.try("close nil", func() { close(none) })
	t.try("negative size", func() { t.log(cap(make(chan int, len(c)-1))) })
}

func polling(t *transcript) {
	for _, c := range []chan struct{}{make(chan struct{}, 1), nil} {
		for range 2 {
			select {
			case c <- struct{}{}:
				t.log("sent")
			default:
				t.log("full")
			}
		}
		for range 2 {
			select {
			case _, ok := <-c:
				t.log("received", ok)
			default:
				t.log("empty")
			}
		}
	}
}

type transcript struct{ text string }

func (t *transcript) log(values ...any) { t.text += fmt.Sprintln(values...) }

// try records whether f panics, but not the text, which may differ.
func (t *transcript) try(name string, f func()) {
	defer func() { t.log(name, "panics:", recover() != nil) }()
	f()
}
