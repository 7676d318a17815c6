// Package consensus is Aspnes's randomized consensus on a weak snapshot, from
// Dwork, Herlihy, Plotkin and Waarts, "Time-Lapse Snapshots", Section 5.2.
//
// It is the walk of the shared coin, with two more counters for the processes
// that prefer 0 and 1. One scan reads all three. The paper describes the counters
// but prints no code, so the tests in Propose are our reconstruction: Figure 5
// with barriers at 2n, slopes that begin at the number of active processes, and
// no move towards a value that nobody prefers.
//
// The limit on rounds is ours too. A walk may be of any length, and each round
// takes a new color in the snapshot, so without a limit no search would end.
package consensus

import (
	"github.com/snapcheck/snapcheck/algos/timelapse"
	"github.com/snapcheck/snapcheck/mem"
)

// field is one process's share of the three counters.
type field struct {
	active [2]int // by preference
	walk   int
}

// Consensus makes one decision for all of n processes.
type Consensus struct {
	n      int
	rounds int // negative for no limit
	fields *timelapse.Snapshot[field]
	own    []field // own[i] is process i's private copy of its field
}

// New returns an undecided object.
func New(n int) *Consensus { return NewLimited(n, -1) }

// NewLimited returns one whose callers crash after that many rounds. Walks need
// not end, so no progress property is checked.
//
//snapcheck:new NewLimited(n, 5)
//snapcheck:spec consensus
//snapcheck:check consensus,no-panic,race-free
//snapcheck:procs 2
//snapcheck:arg preference=0,1
func NewLimited(n, rounds int) *Consensus {
	return &Consensus{n: n, rounds: rounds, fields: timelapse.New[field](n), own: make([]field, n)}
}

// Propose returns the decision to process i. Only its first preference, which is
// 0 or 1, counts.
func (s *Consensus) Propose(i, preference int) int {
	if own := &s.own[i]; own.active == [2]int{} {
		own.active[preference]++
		s.fields.Update(i, *own)
	}
	for round := 0; round != s.rounds; round++ {
		switch a0, a1, c := s.read(i); {
		case c <= -2*s.n:
			return 0
		case c >= 2*s.n:
			return 1
		case c <= -(a0+a1) || a1 == 0:
			s.move(i, -1)
		case c >= a0+a1 || a0 == 0:
			s.move(i, +1)
		case mem.Choose(2) == 0:
			s.move(i, -1)
		default:
			s.move(i, +1)
		}
	}
	<-make(chan struct{}) // crash: nobody sends
	panic("unreachable")
}

func (s *Consensus) read(i int) (a0, a1, c int) {
	for _, f := range s.fields.Scan(i) {
		a0, a1, c = a0+f.active[0], a1+f.active[1], c+f.walk
	}
	return a0, a1, c
}

func (s *Consensus) move(i, by int) {
	s.own[i].walk += by
	s.fields.Update(i, s.own[i])
}
