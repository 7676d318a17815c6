package explorer

import (
	"slices"

	"github.com/snapcheck/snapcheck/internal/reduction"
)

// stall is a kind of cycle that violates a progress property.
type stall struct {
	victim int              // must move on the cycle, unless it is Nobody
	keep   func(*edge) bool // the edges that the cycle may use
	fair   bool             // every process that is inside an operation must move
}

func (g *graph) stalls(flaw Flaw) []stall {
	if flaw == NotLockFree || flaw == NotDeadlockFree {
		return []stall{{reduction.Nobody, func(e *edge) bool { return e.returner == reduction.Nobody }, flaw == NotDeadlockFree}}
	}
	var all []stall
	for p := range g.shape.Processes {
		alone := flaw == NotObstructionFree
		keep := func(e *edge) bool { return int(e.returner) != p && (!alone || e.moved == 1<<p) }
		all = append(all, stall{p, keep, flaw == NotStarvationFree})
	}
	return all
}

// findCycle looks for a violation of one progress property, as near the start as it can.
func (g *graph) findCycle(flaw Flaw) (*Finding, error) {
	var entry int32
	var cycle route
	victim := reduction.Nobody
	for _, s := range g.stalls(flaw) {
		if v, r := g.findStall(s); r != nil && (cycle == nil || v < entry) {
			entry, cycle, victim = v, r, s.victim
		}
	}
	if cycle == nil {
		return nil, nil
	}
	f, err := g.finding(flaw, g.route(entry), cycle)
	if err == nil && victim != reduction.Nobody {
		f.Processes = []int{victim}
	}
	return f, err
}

// findStall returns a vertex and a cycle through it, or no cycle.
//
// A process that moves on no edge of a component stands still throughout it. So
// a component has a fair cycle exactly if every such process is between operations.
func (g *graph) findStall(s stall) (int32, route) {
	c := g.components(s.keep)
	inner := func(from int32, e *edge) bool { return s.keep(e) && c.of[e.to] == c.of[from] }
	movers := make([]uint16, c.count)
	for v := range int32(g.states.count) {
		for i := g.vertex(v).firstEdge; i < g.vertex(v).last; i++ {
			if e := g.edge(i); inner(v, e) {
				movers[c.of[v]] |= e.moved
			}
		}
	}
	for v := range int32(g.states.count) {
		moving := movers[c.of[v]]
		if moving == 0 {
			continue
		}
		var needed uint16
		for p := range g.shape.Processes {
			if _, inside := g.operation(v, p); p == s.victim || s.fair && inside {
				needed |= 1 << p
			}
		}
		if needed&^moving == 0 {
			return v, g.tour(v, needed, inner)
		}
	}
	return 0, nil
}

// tour is a cycle through v on which every needed process moves. One that is
// between operations at v and enters one on the way has moved by doing so.
func (g *graph) tour(v int32, needed uint16, inner func(int32, *edge) bool) route {
	var cycle route
	for at := v; needed != 0 || at != v || cycle == nil; {
		for _, i := range g.edgesUntil(at, inner, func(e *edge) bool { return e.moved&needed != 0 || needed == 0 && e.to == v }) {
			cycle = append(cycle, int(i-g.vertex(at).firstEdge))
			at, needed = g.edge(i).to, needed&^g.edge(i).moved
		}
	}
	return cycle
}

// edgesUntil is a shortest path from v that ends with a goal edge. There must be one.
func (g *graph) edgesUntil(v int32, allowed func(int32, *edge) bool, goal func(*edge) bool) []int32 {
	type arrival struct{ from, edge int32 }
	arrivals := map[int32]arrival{v: {}}
	for queue := []int32{v}; ; queue = queue[1:] {
		at := queue[0]
		for i := g.vertex(at).firstEdge; i < g.vertex(at).last; i++ {
			e := g.edge(i)
			if !allowed(at, e) {
				continue
			}
			if goal(e) {
				path := []int32{i}
				for ; at != v; at = arrivals[at].from {
					path = append(path, arrivals[at].edge)
				}
				slices.Reverse(path)
				return path
			}
			if _, seen := arrivals[e.to]; !seen {
				arrivals[e.to], queue = arrival{at, i}, append(queue, e.to)
			}
		}
	}
}
