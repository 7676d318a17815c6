// check: --workload get:1,set:2 => holds Get=1 Set=1
// check: --workload get:1,setlate:1 => violated race-free
// check: --workload get:1,setlate:1 --check linearizable => violated linearizable

package object

import "sync/atomic"

type record struct{ value int }

type Cell struct{ current atomic.Pointer[record] }

func New() *Cell { c := new(Cell); c.Set(-1); return c }

func (c *Cell) Get() int { return c.current.Load().value }

func (c *Cell) Set(v int) { c.current.Store(&record{v}) }

func (c *Cell) SetLate(v int) { r := new(record); c.current.Store(r); r.value = v }
