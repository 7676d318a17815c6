package sync

import "internal/snapcheck/prim"

type Pool struct {
	items prim.Bag
	_     [3]uintptr
	New   func() any
}

func (p *Pool) Put(x any) {
	if x != nil {
		prim.BagPut(&p.items, x)
	}
}

// Get returns any pooled object, or misses: the last choice names no item.
func (p *Pool) Get() any {
	x := prim.BagTake(&p.items, prim.Choose(prim.BagLen(&p.items)+1))
	if x == nil && p.New != nil {
		return p.New()
	}
	return x
}
