package explorer

import (
	"context"
	"math"

	"github.com/snapcheck/snapcheck/internal/process"
	"github.com/snapcheck/snapcheck/internal/reduction"
)

// worker is one thread of a sweep.
type worker struct {
	*sweep
	machine  process.Machine
	expander *reduction.Expander

	thisLayer, nextLayer batch

	state       reduction.State // being expanded
	dominance   dominance
	transitions int64
	worst       []int
	longest     struct {
		steps   uint16
		process int
		state   ref
	}
}

func newWorker(w *sweep) *worker {
	m := w.NewMachine()
	return &worker{
		sweep: w, machine: m, expander: reduction.New(w.shape, w.Quotas, m, w.Monitor, w.Reduce),
		state: reduction.Padded[uint16](w.shape.Width()), worst: make([]int, len(w.Bounds)),
	}
}

// work expands chunks of the level until none is left.
func (w *worker) work(ctx context.Context) error {
	for {
		next := int(w.taken.Add(1)) - 1
		if next >= len(w.level) || w.stop.Load() {
			return nil
		}
		c := w.level[next]
		w.level[next] = chunk{}
		if err := w.expandChunk(ctx, c); err != nil {
			return err
		}
		states := w.visited.count.Load()
		w.Gauge.States.Store(states)
		if w.MaxStates > 0 && states >= w.MaxStates {
			return ErrStates
		}
		if w.isCrowded() {
			return errCrowded
		}
	}
}

func (w *worker) expandChunk(ctx context.Context, c chunk) error {
	if clear(w.dominance.dominated[:]); w.entering && w.dominates {
		w.dominance.find(w.sweep, c, w.state)
	}
	clear(w.state)
	for i := range c.count {
		if i%16 == 0 && ctx.Err() != nil {
			return context.Cause(ctx)
		}
		if c.packed = unpack(w.state, c.packed); w.dominance.dominated[i] {
			continue
		}
		if err := w.expand(w.state, c.first+ref(i)); err != nil {
			return err
		}
	}
	return nil
}

func (w *worker) expand(state reduction.State, at ref) error {
	x := w.expander
	for p, steps := range w.shape.Steps(state) {
		if steps > w.longest.steps {
			w.longest.steps, w.longest.process, w.longest.state = steps, p, at
		}
		if int(steps) > w.leastBound && w.isPastBound(state, p, int(steps)) {
			return &flawFound{OverBound, at, noSuccessor}
		}
	}
	if err := x.Expand(state); err != nil {
		return err
	}
	if w.Races && x.Race() != nil {
		return &flawFound{Raced, at, noSuccessor}
	}
	if len(x.Labels) > math.MaxUint16 {
		return errCyclic // too many for a trail, but not for a graph
	}
	w.transitions += int64(len(x.Labels))
	for i := range x.Labels {
		label := &x.Labels[i]
		if label.Fault != reduction.NoFault {
			return &flawFound{flawOfFault[label.Fault], at, i}
		}
		if label.Loops {
			return errCyclic
		}
		if op, steps := int(label.Operation), int(label.Steps); steps > w.worst[op] {
			if w.worst[op] = steps; w.exceeds(op, steps) {
				return &flawFound{OverBound, at, i}
			}
		}
		b := &w.thisLayer
		if label.Counted {
			b = &w.nextLayer
		}
		if err := b.add(w.sweep, x.Successor(i), at, i); err != nil {
			return err
		}
	}
	return nil
}

// isPastBound catches an operation that has taken too many steps and may never return.
func (w *worker) isPastBound(state reduction.State, p, steps int) bool {
	op := w.machine.Operation(state.Node(p))
	return op >= 0 && w.exceeds(op, steps)
}
