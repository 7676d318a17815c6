package explorer

import (
	"context"
	"errors"
	"math"
	"slices"
	"sync"
	"sync/atomic"

	"github.com/snapcheck/snapcheck/internal/reduction"
)

// errCyclic means that an operation may go on for ever, so a graph is needed.
var errCyclic = errors.New("the states may have a cycle")

// sweep is a breadth-first search, a level at a time. It finishes all states with
// some number of counted returns, a layer, before those with more. Step counts are part of a
// state, so an operation that can go on for ever makes the states infinite.
type sweep struct {
	*search
	visited *visited
	trails  trails
	workers []*worker

	level     []chunk
	entering  bool // the level is the first of its layer
	chunkSize int  // of the next level
	layer     int
	dominates bool
	taken     atomic.Int64 // chunks of the level
	stop      atomic.Bool

	leastBound int
	probeAt    uint16 // the step count at which to look for a cycle next
}

func (s *search) sweep(ctx context.Context, shardBits int) (Result, error) {
	const firstProbe = 12
	w := &sweep{search: s, chunkSize: 1, dominates: s.Reduce, probeAt: firstProbe, leastBound: math.MaxInt}
	for _, bound := range s.Bounds {
		if bound != Unbounded {
			w.leastBound = min(w.leastBound, bound)
		}
	}
	var err error
	w.visited, err = newVisited(shardBits, s.Memory)
	defer w.visited.free()
	for range max(s.Workers, 1) {
		w.workers = append(w.workers, newWorker(w))
	}
	if err == nil {
		err = w.run(ctx)
	}
	result := Result{States: w.visited.count.Load(), Collision: w.visited.collision(), Worst: make([]int, len(s.Bounds))}
	for _, worker := range w.workers {
		result.Transitions += worker.transitions
		for op, steps := range worker.worst {
			result.Worst[op] = max(result.Worst[op], steps)
		}
	}
	if found, ok := errors.AsType[*flawFound](err); ok {
		path := w.trails.route(found.state)
		if found.successor != noSuccessor {
			path = append(path, found.successor)
		}
		result.Finding, err = s.finding(found.flaw, path, nil)
	}
	return result, err
}

// flawFound stops the workers as an error would.
type flawFound struct {
	flaw      Flaw
	state     ref
	successor int
}

// noSuccessor means that the flaw is in the state itself.
const noSuccessor = -1

func (*flawFound) Error() string { return "a flaw was found" }

func (w *sweep) run(ctx context.Context) error {
	err := w.workers[0].thisLayer.add(w, w.shape.Start(w.Start), 0, 0)
	for depth := int64(0); err == nil; depth++ {
		if err = w.nextLevel(); err != nil || len(w.level) == 0 {
			break
		}
		w.Gauge.Depth.Store(depth)
		if err = w.expandLevel(ctx); err == nil {
			w.judgeDominance()
			err = w.probe()
		}
	}
	return err
}

func (w *sweep) nextLevel() error {
	w.level = w.level[:0]
	for _, worker := range w.workers {
		if err := worker.thisLayer.drain(w); err != nil {
			return err
		}
	}
	w.entering = len(w.level) == 0
	for i := 0; w.entering && i < len(w.workers); i++ {
		if err := w.workers[i].nextLayer.drain(w); err != nil {
			return err
		}
	}
	if w.entering {
		w.layer++
	}
	w.taken.Store(0)
	states := 0
	for _, c := range w.level {
		states += c.count
	}
	w.Gauge.Frontier.Store(int64(states))
	// Small levels come in small chunks, so that every worker gets some.
	const least, chunksEach = 8, 16
	w.chunkSize = min(max(least, states/(chunksEach*len(w.workers))), chunkStates)
	return nil
}

func (w *sweep) expandLevel(ctx context.Context) error {
	workers := w.workers[:min(len(w.workers), len(w.level))]
	errs := make([]error, len(workers))
	var running sync.WaitGroup
	for i, worker := range workers {
		running.Go(func() {
			if errs[i] = worker.work(ctx); errs[i] != nil {
				w.stop.Store(true)
			}
		})
	}
	running.Wait()
	return errors.Join(errs...)
}

// isCrowded reports whether fingerprints must be wider. That means starting again,
// so it is done early for a search that is large before half its calls are made.
func (w *sweep) isCrowded() bool {
	const large = 1 << 24
	calls := 0
	for _, quota := range w.Quotas {
		calls += max(quota.Calls, 0)
	}
	return w.visited.shardBits < wideShardBits && (w.visited.collision() > 0.99*maxCollision || 2*w.layer+3 < calls && w.visited.count.Load() > large)
}

// probe looks for a cycle on the way to the state with the highest step count,
// whenever that count has grown by half. A cycle would push it up for ever.
func (w *sweep) probe() error {
	longest := slices.MaxFunc(w.workers, func(a, b *worker) int { return int(a.longest.steps) - int(b.longest.steps) }).longest
	if longest.steps < w.probeAt {
		return nil
	}
	if longest.steps >= reduction.MaxRunSteps {
		return errCyclic
	}
	w.probeAt = longest.steps + longest.steps/2
	x, state, seen := w.workers[0].expander, w.shape.Start(w.Start), map[string]bool{}
	for _, i := range w.trails.route(longest.state) {
		if err := x.Expand(state); err != nil {
			return err
		}
		copy(state, x.Successor(i))
		clear(w.shape.Steps(state))
		if int(x.Labels[i].Returner) == longest.process {
			clear(seen)
		}
		if seen[string(bytesOf(state))] {
			return errCyclic
		}
		seen[string(bytesOf(state))] = true
	}
	return nil
}
