// check: => holds Read=1
// check: --role Scan=Collect => violated linearizable
// check: --bound Read=0 => violated step-bound
//snapcheck:workload scan:1,update:1,update:1
//snapcheck:progress lock-free

package object

import "sync/atomic"

type Snapshot struct {
	words [3]atomic.Int64
	view  atomic.Pointer[[3]int64]
}

func New() *Snapshot { s := new(Snapshot); s.view.Store(new([3]int64)); return s }

func (s *Snapshot) Update(i int, v int64) {
	s.words[i].Store(v)
	for {
		old := s.view.Load()
		view := *old
		view[i] = v
		if s.view.CompareAndSwap(old, &view) {
			return
		}
	}
}

//snapcheck:role Scan
//snapcheck:bound 1
func (s *Snapshot) Read() [3]int64 { return *s.view.Load() }

func (s *Snapshot) Collect() (view [3]int64) {
	for i := range view {
		view[i] = s.words[i].Load()
	}
	return view
}
