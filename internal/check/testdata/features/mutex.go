// check: --workload add:1,add:1 => holds Add=5
// check: --workload add:1,peek:1 => violated race-free
// check: --workload add:1,add:1 --bound Add=5 => holds
// check: --workload add:1,add:1 --bound Add=4 => violated step-bound
// check: --workload add:1,add:1 --check obstruction-free => violated obstruction-free
// check: --workload add:1,add:1 --check lock-free => violated lock-free
// check: --workload flip:forever,flip:forever --check deadlock-free => holds
// check: --workload flip:forever,flip:forever --check starvation-free => violated starvation-free
// check: --workload add:1,leak:1 => violated deadlock-free

package object

import "sync"

type Counter struct {
	mu sync.Mutex
	n  int
}

func (c *Counter) Add() int { c.mu.Lock(); defer c.mu.Unlock(); c.n++; return c.n }

func (c *Counter) Flip() { c.mu.Lock(); c.n ^= 1; c.mu.Unlock() }

func (c *Counter) Peek() int { return c.n }

func (c *Counter) Leak() { c.mu.Lock() }
