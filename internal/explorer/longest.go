package explorer

import "slices"

// longestOperations raises worst to the most steps that process p takes in each
// operation, and reports whether that exceeds a bound. Those are longest paths
// among the edges on which p does not return.
func (g *graph) longestOperations(p int, worst []int) (exceeded bool) {
	c := g.components(func(e *edge) bool { return int(e.returner) != p })
	taken := make([]int, c.count) // the most steps on arrival in a component
	for _, v := range slices.Backward(c.order) {
		for i := g.vertex(v).firstEdge; i < g.vertex(v).last; i++ {
			e, added := g.edge(i), int(g.steps.at(int(i))[p])
			op, steps := int(e.operation), taken[c.of[v]]+added
			if int(e.returner) != p {
				if c.of[e.to] != c.of[v] {
					taken[c.of[e.to]] = max(taken[c.of[e.to]], steps)
				} else if added > 0 {
					steps = Unbounded
				}
				var inside bool
				if op, inside = g.operation(e.to, p); !inside {
					continue
				}
			}
			if worst[op] != Unbounded && (steps > worst[op] || steps == Unbounded) {
				worst[op] = steps
			}
			exceeded = exceeded || g.exceeds(op, steps)
		}
	}
	return exceeded
}

// routePastBound is a short way for process p to exceed a bound, which it must
// be able to. A state is visited again whenever it is reached with more steps.
func (g *graph) routePastBound(p int) route {
	type visit struct {
		v, via        int32
		parent, steps int
	}
	visits := []visit{{}}
	most := make([]int, g.states.count) // plus one
	for at := 0; ; at++ {
		from := visits[at]
		for i := g.vertex(from.v).firstEdge; i < g.vertex(from.v).last; i++ {
			e := g.edge(i)
			next := visit{e.to, i - g.vertex(from.v).firstEdge, at, from.steps + int(g.steps.at(int(i))[p])}
			op, inside := g.operation(e.to, p)
			if int(e.returner) == p {
				op, inside = int(e.operation), true
			}
			if inside && g.exceeds(op, next.steps) {
				r := route{int(next.via)}
				for ; at != 0; at = visits[at].parent {
					r = append(r, int(visits[at].via))
				}
				slices.Reverse(r)
				return r
			}
			if int(e.returner) == p || inside && g.Bounds[op] == Unbounded {
				next.steps = 0
			}
			if next.steps >= most[e.to] {
				most[e.to], visits = next.steps+1, append(visits, next)
			}
		}
	}
}
