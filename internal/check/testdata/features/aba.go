// A stack is safe until a popped node is pushed again.
//
// check: --new newStack(false) --workload pop:1,pop+push:3 => holds
// check: --new newStack(true) --workload pop:1,pop+push:3 --check linearizable => violated linearizable

package object

import "sync/atomic"

type node struct {
	value int
	next  atomic.Pointer[node]
}

type Stack struct {
	top, spare atomic.Pointer[node]
	recycle    bool
}

func newStack(recycle bool) *Stack { s := &Stack{recycle: recycle}; s.Push(-1); s.Push(-2); return s }

func (s *Stack) Push(v int) {
	n := s.spare.Swap(nil)
	if n == nil {
		n = new(node)
	}
	n.value = v
	for {
		top := s.top.Load()
		n.next.Store(top)
		if s.top.CompareAndSwap(top, n) {
			return
		}
	}
}

func (s *Stack) Pop() int {
	for {
		top := s.top.Load()
		if top == nil {
			return 0
		}
		v := top.value
		if s.top.CompareAndSwap(top, top.next.Load()) {
			if s.recycle {
				s.spare.CompareAndSwap(nil, top)
			}
			return v
		}
	}
}
