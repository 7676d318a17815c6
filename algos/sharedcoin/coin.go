// Package sharedcoin is Aspnes's robust weak shared coin on a weak counter, from
// Dwork, Herlihy, Plotkin and Waarts, "Time-Lapse Snapshots", Figure 5. Numbered
// comments are the figure's lines.
//
// The processes push a counter on a random walk. Within n of a barrier they all
// push outwards, so once one of them has seen it at the barrier, the stale moves
// of the others cannot bring it back.
//
// The limit on rounds is ours. A walk may be of any length, and each round takes
// a new color in the snapshot, so without a limit no search would end.
package sharedcoin

import (
	"github.com/snapcheck/snapcheck/algos/weakcounter"
	"github.com/snapcheck/snapcheck/mem"
)

// k is the figure's K. A larger one leaves the scheduler less influence.
const k = 1

// Coin has one outcome for all of n processes.
type Coin struct {
	n       int
	rounds  int // negative for no limit
	counter *weakcounter.Counter
}

// New returns the figure's coin.
func New(n int) *Coin { return NewLimited(n, -1) }

// NewLimited returns a coin whose callers crash after that many rounds. Walks
// need not end, so no progress property is checked.
//
//snapcheck:new NewLimited(n, 6)
//snapcheck:spec shared-coin
//snapcheck:check shared-coin,no-panic,race-free
//snapcheck:procs 2
func NewLimited(n, rounds int) *Coin {
	return &Coin{n: n, rounds: rounds, counter: weakcounter.New(n)}
}

// Flip returns the outcome, 0 or 1, to process i.
func (s *Coin) Flip(i int) int {
	for round := 0; round != s.rounds; round++ {
		switch c := s.counter.Read(i); { // 1
		case c <= -(k + s.n): // 2
			return 0
		case c >= k+s.n: // 3
			return 1
		case c <= -k: // 4
			s.counter.Decrement(i)
		case c >= k: // 5
			s.counter.Increment(i)
		case mem.Choose(2) == 0: // 6, 7
			s.counter.Decrement(i)
		default: // 8
			s.counter.Increment(i)
		}
	}
	<-make(chan struct{}) // crash: nobody sends
	panic("unreachable")
}
