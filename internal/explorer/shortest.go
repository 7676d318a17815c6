package explorer

import (
	"context"
	"errors"
	"slices"

	"github.com/snapcheck/snapcheck/internal/reduction"
)

// shortest is Dijkstra's search, on one thread, for a flaw other than a cycle.
// The cost of a transition is its accesses and its return. Postponing reads adds
// no access to an execution, so the cheapest reduced one is the cheapest of all.
type shortest struct {
	graph   // for its states, and how each was reached
	costs   []int32
	buckets [][]int32 // states by cost

	best struct {
		found bool
		cost  int32
		flaw  Flaw
		route route
	}
}

func (s *search) shortest(ctx context.Context) (Result, error) {
	d := &shortest{graph: *s.newGraph()}
	err := d.reach(s.shape.Start(s.Start), vertex{}, 0)
	for cost := int32(0); err == nil && int(cost) < len(d.buckets) && (!d.best.found || cost < d.best.cost); cost++ {
		for i := 0; err == nil && i < len(d.buckets[cost]); i++ {
			if v := d.buckets[cost][i]; d.costs[v] == cost {
				if d.expanded++; d.expanded%16 == 0 {
					err = d.pause(ctx)
				}
				if err == nil {
					err = d.expand(v)
				}
			}
		}
	}
	result := Result{States: int64(d.states.count), Worst: make([]int, len(s.Bounds))}
	if d.best.found && (err == nil || errors.Is(err, ErrStates)) {
		result.Finding, err = s.finding(d.best.flaw, d.best.route, nil)
	}
	return result, err
}

func (d *shortest) expand(v int32) error {
	x, state := d.expander, d.states.at(int(v))
	if err := x.Expand(state); err != nil {
		return err
	}
	if race := x.Race(); d.Races && race != nil {
		d.offer(Raced, d.costs[v]+int32(len(race.Moves)), d.route(v))
	}
	for i, label := range x.Labels {
		next, cost := x.Successor(i), d.costs[v]+int32(label.Steps)
		overBound := label.Returner != reduction.Nobody && d.exceeds(int(label.Operation), int(label.Steps))
		if label.Returner != reduction.Nobody {
			cost++
		}
		for p, steps := range d.shape.Steps(next) {
			cost += int32(steps) - int32(d.shape.Steps(state)[p])
			if op := d.machine.Operation(next.Node(p)); op < 0 || d.Bounds[op] == Unbounded {
				d.shape.Steps(next)[p] = 0 // so that a spin comes back to its state
			} else {
				overBound = overBound || d.exceeds(op, int(steps))
			}
		}
		switch {
		case label.Fault != reduction.NoFault:
			d.offer(flawOfFault[label.Fault], cost, append(d.route(v), i))
		case overBound:
			d.offer(OverBound, cost, append(d.route(v), i))
		default:
			if err := d.reach(next, vertex{parent: v, via: int32(i)}, cost); err != nil {
				return err
			}
		}
	}
	return nil
}

func (d *shortest) offer(flaw Flaw, cost int32, r route) {
	if b := &d.best; !b.found || cost < b.cost {
		b.found, b.cost, b.flaw, b.route = true, cost, flaw, r
	}
}

func (d *shortest) reach(state reduction.State, how vertex, cost int32) error {
	v, err := d.intern(state, how)
	switch {
	case err != nil:
		return err
	case int(v) == len(d.costs):
		d.costs = append(d.costs, cost)
	case cost >= d.costs[v]:
		return nil
	}
	d.costs[v], *d.vertex(v) = cost, how
	if missing := int(cost) + 1 - len(d.buckets); missing > 0 {
		d.buckets = slices.Grow(d.buckets, missing)[:cost+1]
	}
	d.buckets[cost] = append(d.buckets[cost], v)
	return nil
}
