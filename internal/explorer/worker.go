package explorer

import (
	"context"
	"errors"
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

	probes      []fingerprint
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
		worst: make([]int, len(w.Bounds)),
	}
}

// work expands chunks of the level until none is left.
func (w *worker) work(ctx context.Context) error {
	width := w.shape.Width()
	for {
		next := int(w.taken.Add(1)) - 1
		if next >= len(w.level) {
			return errors.Join(w.thisLayer.flush(w.sweep), w.nextLayer.flush(w.sweep))
		}
		c := w.level[next]
		for i := range c.count {
			if w.stop.Load() {
				return nil
			}
			if i%16 == 0 && ctx.Err() != nil {
				return context.Cause(ctx)
			}
			state := c.states[i*width:][:width]
			if w.entering && w.Reduce && w.isDominated(state) {
				continue
			}
			if err := w.expand(state, c.first+ref(i)); err != nil {
				return err
			}
		}
		w.store.recycle(c)
		states := w.visited.count.Load()
		w.Gauge.States.Store(states)
		if w.MaxStates > 0 && states >= w.MaxStates {
			return ErrStates
		}
		if w.visited.shardBits < wideShardBits && w.visited.collision() > 0.99*maxCollision {
			return errCrowded
		}
	}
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
		if b.add(x.Successor(i), at, i); b.count == batchStates {
			if err := b.flush(w.sweep); err != nil {
				return err
			}
		}
	}
	return nil
}

// isPastBound catches an operation that has taken too many steps and may never return.
func (w *worker) isPastBound(state reduction.State, p, steps int) bool {
	op := w.machine.Operation(state.Node(p))
	return op >= 0 && w.exceeds(op, steps)
}

// isDominated reports whether the same state has been seen with fewer calls used
// up by one process. All that can follow this state can follow that one. Earlier
// layers are complete, so the answer does not depend on timing.
func (w *worker) isDominated(state reduction.State) bool {
	const reach = 4 // calls; a state seldom recurs after more
	finished := w.shape.Finished(state)
	w.probes = w.probes[:0]
	for p, calls := range finished {
		for fewer := int(calls) - 1; fewer >= max(len(w.Quotas[p].Shares), int(calls)-reach); fewer-- {
			finished[p] = uint16(fewer)
			w.probes = append(w.probes, fingerprintOf(state))
		}
		finished[p] = calls
	}
	return w.visited.hasAny(w.probes)
}
