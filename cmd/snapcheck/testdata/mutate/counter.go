// Package counter counts with a retry loop.
package counter

import "sync/atomic"

type Counter struct{ n atomic.Int64 }

func (c *Counter) Next() int64 {
	for {
		old := c.n.Load()
		if old > 100 {
			c.n.Store(old / 2)
		}
		if c.n.CompareAndSwap(old, old+1) {
			return old
		}
	}
}

func (c *Counter) Reset() { c.n.Store(0) }
