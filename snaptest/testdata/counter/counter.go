// Package counter is correct, and has a broken twin for --new.
package counter

import "sync/atomic"

type Counter struct{ n atomic.Int64 }

func New() *Counter { return new(Counter) }

func (c *Counter) Next() int64 { return c.n.Add(1) }

type Lossy struct{ n atomic.Int64 }

func (c *Lossy) Next() int64 {
	n := c.n.Load() + 1
	c.n.Store(n)
	return n
}
