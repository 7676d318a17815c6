package sync

import (
	"internal/snapcheck/prim"
	"sync/atomic"
)

type Once struct {
	state int32
	_     [2]uint32
}

const (
	running = 1 << iota
	done
)

func (o *Once) Do(f func()) {
	if !prim.TryAcquire(&o.state, running|done, running) {
		prim.Await(&o.state, running)
		return
	}
	defer atomic.StoreInt32(&o.state, done)
	f()
}

func OnceFunc(f func()) func() {
	var (
		once     Once
		returned bool
		failure  any
	)
	run := func() {
		defer func() { failure = recover() }()
		f()
		returned = true
	}
	return func() {
		once.Do(run)
		if !returned {
			panic(failure)
		}
	}
}

func OnceValue[T any](f func() T) func() T {
	var result T
	compute := OnceFunc(func() { result = f() })
	return func() T {
		compute()
		return result
	}
}

func OnceValues[T1, T2 any](f func() (T1, T2)) func() (T1, T2) {
	var (
		first  T1
		second T2
	)
	compute := OnceFunc(func() { first, second = f() })
	return func() (T1, T2) {
		compute()
		return first, second
	}
}
