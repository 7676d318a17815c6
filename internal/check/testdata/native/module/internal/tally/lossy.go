//go:build lossy

// Package tally loses updates.
package tally

import "sync/atomic"

type Tally struct{ n int32 }

func (t *Tally) Next() int32 {
	seen := atomic.LoadInt32(&t.n)
	atomic.StoreInt32(&t.n, seen+1)
	return seen
}
