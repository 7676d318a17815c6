// Package sync models locks so that each operation is one step on one
// location. Blank fields give each type the size of the real one.
package sync

import (
	"internal/snapcheck/prim"
	"sync/atomic"
)

type Locker interface {
	Lock()
	Unlock()
}

type Mutex struct {
	state int32
	_     uint32
}

const locked = 1

func (m *Mutex) Lock()         { prim.Acquire(&m.state, locked, locked) }
func (m *Mutex) TryLock() bool { return prim.TryAcquire(&m.state, locked, locked) }

func (m *Mutex) Unlock() {
	if atomic.SwapInt32(&m.state, 0) != locked {
		prim.Fatal("sync: unlock of unlocked mutex")
	}
}

type RWMutex struct {
	state int32
	_     [5]uint32
}

const (
	writer  = 1 << 30    // a writer holds the lock, or waits for the readers to leave
	readers = writer - 1 // the bits that count readers
)

// Lock shuts out new readers before it waits for the present ones, which is
// why a recursive read lock can deadlock.
func (rw *RWMutex) Lock() {
	prim.Acquire(&rw.state, writer, writer)
	prim.Await(&rw.state, readers)
}

func (rw *RWMutex) TryLock() bool  { return prim.TryAcquire(&rw.state, writer|readers, writer) }
func (rw *RWMutex) RLock()         { prim.Acquire(&rw.state, writer, 1) }
func (rw *RWMutex) TryRLock() bool { return prim.TryAcquire(&rw.state, writer, 1) }

func (rw *RWMutex) Unlock() {
	if atomic.SwapInt32(&rw.state, 0) != writer {
		prim.Fatal("sync: Unlock of unlocked RWMutex")
	}
}

func (rw *RWMutex) RUnlock() {
	if before := atomic.AddInt32(&rw.state, -1) + 1; before&readers == 0 {
		prim.Fatal("sync: RUnlock of unlocked RWMutex")
	}
}

func (rw *RWMutex) RLocker() Locker { return readLocker{rw} }

type readLocker struct{ rw *RWMutex }

func (r readLocker) Lock()   { r.rw.RLock() }
func (r readLocker) Unlock() { r.rw.RUnlock() }
