// check: -n 2 --pid slot => holds Bump=0
// check: -n 2 --arg slot=0,1 => violated race-free
// check: -n 1 --arg slot=0,1 => holds
// check: -n 1 --arg slot=0,2 => violated no-panic

package object

type Slots[T int | uint] struct{ counts [2]T }

func New[T int | uint]() *Slots[T] { return new(Slots[T]) }

func (s *Slots[T]) Bump(slot int) T { s.counts[slot]++; return s.counts[slot] }
