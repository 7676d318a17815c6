// Package counter is a correct object for suites to name by its path.
package counter

import "sync/atomic"

type Counter struct{ n atomic.Int64 }

func (c *Counter) Next() int64 { return c.n.Add(1) }
