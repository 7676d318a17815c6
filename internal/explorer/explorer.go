// Package explorer searches the global states of a system of processes.
//
// A sweep does that in parallel, keeping only fingerprints. It ends only if no
// operation can go on for ever, so its end proves every progress property. Where
// one can, the search starts again as a graph, which keeps states and edges.
package explorer

import (
	"context"
	"errors"
	"sync/atomic"

	"github.com/snapcheck/snapcheck/internal/budget"
	"github.com/snapcheck/snapcheck/internal/process"
	"github.com/snapcheck/snapcheck/internal/reduction"
)

// System is what is searched.
type System struct {
	Start      []process.Node
	Quotas     []process.Quota
	NewMachine func() process.Machine // one for each worker
	Monitor    process.Monitor
	Locations  func() int // how many have been met so far
}

// Options says how to search, and what to look for besides panics and rejected histories.
type Options struct {
	Reduce    bool
	Workers   int
	Exact     bool  // keep whole states
	Shortest  bool  // look only for a shortest execution with a flaw that is not a cycle
	Bounds    []int // for each operation, its most steps or Unbounded
	Races     bool
	Progress  []Flaw // from NotWaitFree on
	MaxStates int64  // zero is no limit
	Memory    budget.Memory
	Gauge     *Gauge // optional
}

// Unbounded stands for no bound, and for no worst case.
const Unbounded = -1

// ErrStates means that Options.MaxStates was reached.
var ErrStates = errors.New("the limit on states was reached")

// Gauge shows a search that is under way.
type Gauge struct {
	States, Depth, Frontier atomic.Int64
	Analysing               atomic.Bool // it is looking for cycles and longest paths
}

// Flaw is a kind of violation.
type Flaw uint8

const (
	Rejected Flaw = iota
	Panicked
	Raced
	OverBound
	NotWaitFree
	NotLockFree
	NotObstructionFree
	NotDeadlockFree
	NotStarvationFree
)

// Finding is an execution with a flaw.
type Finding struct {
	Flaw      Flaw
	Path      []process.Move
	Cycle     []process.Move // follows Path, and can repeat for ever
	Processes []int          // the two that race, or the one that starves
}

// Result is what a search covered.
type Result struct {
	States, Transitions int64
	Worst               []int   // for each operation, its most steps or Unbounded
	Collision           float64 // the chance that two states shared a fingerprint
	Finding             *Finding
}

// Search explores until it finds a flaw or has seen every state. With an error,
// the result says how far it got.
func Search(ctx context.Context, sys System, opt Options) (Result, error) {
	if opt.Gauge == nil {
		opt.Gauge = new(Gauge)
	}
	asGraph, shardBits, spare := opt.Exact, narrowShardBits, 0
	for {
		s := &search{System: sys, Options: opt, shape: reduction.Shape{Processes: len(sys.Start), Locations: sys.Locations() + spare}}
		var result Result
		var err error
		switch {
		case opt.Shortest:
			result, err = s.shortest(ctx)
		case asGraph:
			result, err = s.graph(ctx)
		default:
			result, err = s.sweep(ctx, shardBits)
		}
		switch {
		case errors.Is(err, reduction.ErrNarrow):
			spare = sys.Locations()/4 + 1
		case errors.Is(err, errCyclic):
			asGraph = true
		case errors.Is(err, errCrowded):
			shardBits = wideShardBits
		default:
			return result, err
		}
	}
}

// search is one attempt, with states of one width.
type search struct {
	System
	Options
	shape reduction.Shape
}

func (s *search) newExpander() *reduction.Expander {
	return reduction.New(s.shape, s.Quotas, s.NewMachine(), s.Monitor, s.Reduce)
}

func (s *search) exceeds(operation, steps int) bool {
	bound := s.Bounds[operation]
	return bound != Unbounded && (steps > bound || steps == Unbounded)
}

var flawOfFault = [...]Flaw{reduction.Rejected: Rejected, reduction.Panicked: Panicked}

// route is a way from some state: the number of the successor taken at each.
type route []int

// follow takes a route from a state, which it overwrites with the last one.
func follow(x *reduction.Expander, state reduction.State, r route) ([]process.Move, error) {
	var moves []process.Move
	for _, i := range r {
		clear(x.Steps(state)) // successors do not depend on them, and they might overflow
		transitions, err := x.Explain(state)
		if err != nil {
			return nil, err
		}
		moves = append(moves, transitions[i]...)
		copy(state, x.Successor(i))
	}
	return moves, nil
}

// finding spells out a flaw at the end of a route.
func (s *search) finding(flaw Flaw, path, cycle route) (*Finding, error) {
	x, state, f := s.newExpander(), s.shape.Start(s.Start), &Finding{Flaw: flaw}
	var err error
	if f.Path, err = follow(x, state, path); err != nil {
		return nil, err
	}
	if f.Cycle, err = follow(x, state, cycle); err != nil {
		return nil, err
	}
	if flaw == Raced {
		if err := x.Expand(state); err != nil {
			return nil, err
		}
		race := x.Race()
		f.Path, f.Processes = append(f.Path, race.Moves...), race.Processes[:]
	}
	return f, nil
}
