// Nodes change after publication, and are reached through unsafe.Pointer.
//
// check: --workload append:1,append:1,len:1 => holds
// check: --workload overwrite:1,overwrite:1,len:1 => violated linearizable

package object

import (
	"sync/atomic"
	"unsafe"
)

type node struct{ next unsafe.Pointer }

type List struct{ head node }

func (l *List) last() (*node, int) {
	n, count := &l.head, 0
	for {
		next := (*node)(atomic.LoadPointer(&n.next))
		if next == nil {
			return n, count
		}
		n, count = next, count+1
	}
}

func (l *List) Append() {
	for {
		if n, _ := l.last(); atomic.CompareAndSwapPointer(&n.next, nil, unsafe.Pointer(new(node))) {
			return
		}
	}
}

func (l *List) Overwrite() { n, _ := l.last(); atomic.StorePointer(&n.next, unsafe.Pointer(new(node))) }

func (l *List) Len() int { _, count := l.last(); return count }
