// A result is read at the return, after the lock is released.
//
// check: --workload copy:1,set:1 => holds
// check: --workload view:1,set:1 => violated linearizable

package object

import "sync"

type Pair struct {
	mu    sync.Mutex
	words [2]int
}

func (p *Pair) Set(v int) { p.mu.Lock(); p.words[0], p.words[1] = v, v; p.mu.Unlock() }

func (p *Pair) Copy() [2]int { p.mu.Lock(); defer p.mu.Unlock(); return p.words }

func (p *Pair) View() []int { p.mu.Lock(); defer p.mu.Unlock(); return p.words[:] }
