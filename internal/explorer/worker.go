package explorer

import (
	"context"
	"math"

	"github.com/zeebo/xxh3"

	"github.com/snapcheck/snapcheck/internal/process"
	"github.com/snapcheck/snapcheck/internal/reduction"
)

// batchStates is how many successors are looked up together.
const batchStates = 128

// worker is one thread of a sweep.
type worker struct {
	*sweep
	machine  process.Machine
	expander *reduction.Expander

	// The batch.
	states     []uint16
	prints     []fingerprint
	parents    []ref
	successors []uint16
	fresh      []bool

	found       []*chunk // of the next level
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
		sweep: w, machine: m, expander: reduction.New(w.shape, m, w.Monitor, w.Reduce),
		worst: make([]int, len(w.Bounds)), fresh: make([]bool, batchStates),
	}
}

// work expands chunks of the level until none is left.
func (w *worker) work(ctx context.Context) error {
	width := w.shape.Width()
	for {
		next := int(w.taken.Add(1)) - 1
		if next >= len(w.level) {
			return w.flush()
		}
		c := w.level[next]
		for i := range c.count {
			if w.stop.Load() {
				return nil
			}
			if i%16 == 0 && ctx.Err() != nil {
				return context.Cause(ctx)
			}
			if err := w.expand(c.states[i*width:][:width], c.first+ref(i)); err != nil {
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
		if w.offer(x.Successor(i), at, i); len(w.prints) == batchStates {
			if err := w.flush(); err != nil {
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

func (w *worker) offer(state reduction.State, parent ref, successor int) {
	w.states, w.prints = append(w.states, state...), append(w.prints, xxh3.Hash128(bytesOf(state)))
	w.parents, w.successors = append(w.parents, parent), append(w.successors, uint16(successor))
}

// flush moves the batch's new states to the next level.
func (w *worker) flush() error {
	if err := w.visited.add(w.prints, w.fresh); err != nil {
		return err
	}
	width := w.shape.Width()
	for i := range w.prints {
		if !w.fresh[i] {
			continue
		}
		if len(w.found) == 0 || w.found[len(w.found)-1].count == chunkStates {
			c, err := w.store.take()
			if err != nil {
				return err
			}
			w.found = append(w.found, c)
		}
		c := w.found[len(w.found)-1]
		copy(c.states[c.count*width:], w.states[i*width:][:width])
		c.trail.parent[c.count], c.trail.successor[c.count] = w.parents[i], w.successors[i]
		c.count++
	}
	w.states, w.prints, w.parents, w.successors = w.states[:0], w.prints[:0], w.parents[:0], w.successors[:0]
	return nil
}
