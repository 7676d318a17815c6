package p

import "sync/atomic"

type T struct{ n atomic.Int64 }

func (t *T) Get() int64 {
	c := make(chan int64)
	c <- t.n.Load() // want "unbuffered channel"
	return <-c
}
