// check: --workload add:1,add:1 => holds
// check: --workload addwide:1,addwide:1 => violated race-free
// check: --workload offer:2,poll:2 => holds Offer=1 Poll=1
// check: --workload offer:1,checkthentake:1,poll:1 => violated deadlock-free
// check: --workload offer:1,close:1 => violated no-panic

package object

type Box struct {
	lock, wide chan struct{}
	items      chan int
	n          int
}

func New() *Box {
	return &Box{lock: make(chan struct{}, 1), wide: make(chan struct{}, 2), items: make(chan int, 1)}
}

func (b *Box) add(lock chan struct{}) int {
	lock <- struct{}{}
	defer func() { <-lock }()
	b.n++
	return b.n
}

func (b *Box) Add() int { return b.add(b.lock) }

func (b *Box) AddWide() int { return b.add(b.wide) }

func (b *Box) Offer(v int) bool {
	select {
	case b.items <- v:
		return true
	default:
		return false
	}
}

func (b *Box) Poll() int {
	select {
	case v := <-b.items:
		return v
	default:
		return 0
	}
}

func (b *Box) CheckThenTake() int {
	if len(b.items) == 0 {
		return 0
	}
	return <-b.items
}

func (b *Box) Close() { close(b.items) }
