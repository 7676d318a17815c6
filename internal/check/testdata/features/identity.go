// Equal records are different objects, and a reused record is the same one.
//
// check: --workload watch:1,renew:2 => holds
// check: --workload watch:1,reuse:2 => violated no-panic

package object

import "sync/atomic"

type record struct{ value int }

type Cell struct {
	current atomic.Pointer[record]
	changes atomic.Int32
	spare   *record
}

func New() *Cell { c := &Cell{spare: new(record)}; c.current.Store(new(record)); return c }

func (c *Cell) Renew() { c.current.Store(new(record)); c.changes.Add(1) }

func (c *Cell) Reuse() { c.spare = c.current.Swap(c.spare); c.changes.Add(1) }

func (c *Cell) Watch() {
	seen := c.current.Load()
	before := c.changes.Load()
	if c.changes.Load() >= before+2 && c.current.Load() == seen {
		panic("two changes went unseen")
	}
}
