// check: --workload get:1,get:1,set:1 => holds Get=3 Set=3
// check: --workload get:1,setshared:1 => violated race-free
// check: --workload nested:1,get:1 => holds
// check: --workload nested:1,set:1 => violated deadlock-free

package object

import "sync"

type Cell struct {
	mu    sync.RWMutex
	value int
}

func (c *Cell) Get() int { c.mu.RLock(); defer c.mu.RUnlock(); return c.value }

func (c *Cell) Nested() int { c.mu.RLock(); defer c.mu.RUnlock(); return c.Get() }

func (c *Cell) Set(v int) { c.mu.Lock(); c.value = v; c.mu.Unlock() }

func (c *Cell) SetShared(v int) { c.mu.RLock(); c.value = v; c.mu.RUnlock() }
