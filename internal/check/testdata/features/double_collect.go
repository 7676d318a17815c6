// The stamps are bounded, so the state space is finite under forever.
//
// check: -n 2 --ops forever --check obstruction-free,lock-free => holds
// check: -n 2 --ops forever --check wait-free => violated wait-free
// check: -n 2 --ops forever --check starvation-free => violated starvation-free

package object

import "sync/atomic"

type entry struct{ value, stamp int }

type Snapshot struct {
	entries [2]atomic.Pointer[entry]
	stamps  [2]int
}

func New() *Snapshot {
	s := new(Snapshot)
	for i := range s.entries {
		s.entries[i].Store(new(entry))
	}
	return s
}

func (s *Snapshot) Update(i, v int) { s.stamps[i] ^= 1; s.entries[i].Store(&entry{v, s.stamps[i]}) }

func (s *Snapshot) collect() [2]entry { return [2]entry{*s.entries[0].Load(), *s.entries[1].Load()} }

func (s *Snapshot) Scan() []int {
	for {
		if a, b := s.collect(), s.collect(); a[0].stamp == b[0].stamp && a[1].stamp == b[1].stamp {
			return []int{b[0].value, b[1].value}
		}
	}
}
