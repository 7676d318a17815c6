package explorer

// components is the strongly connected components of a part of the graph.
type components struct {
	of []int32 // by vertex; an edge never leads to a higher number
	// order lists the vertices by ascending component.
	order []int32
	count int32
}

// components runs Tarjan's algorithm, without recursion, on the edges that keep allows.
func (g *graph) components(keep func(*edge) bool) components {
	const open = -1
	n := g.states.count
	c := components{of: make([]int32, n), order: make([]int32, 0, n)}
	low := make([]int32, n) // zero until visited
	type call struct{ v, next, index int32 }
	var calls []call
	var stack []int32
	visits := int32(0)
	enter := func(v int32) {
		visits++
		low[v], c.of[v] = visits, open
		calls, stack = append(calls, call{v, g.vertex(v).firstEdge, visits}), append(stack, v)
	}
	for root := range int32(n) {
		if low[root] == 0 {
			enter(root)
		}
		for len(calls) > 0 {
			top := &calls[len(calls)-1]
			if top.next < g.vertex(top.v).last {
				e := g.edge(top.next)
				if kept := keep(e); kept && low[e.to] == 0 {
					enter(e.to) // the edge is looked at again afterwards
					continue
				} else if kept && c.of[e.to] == open {
					low[top.v] = min(low[top.v], low[e.to])
				}
				top.next++
				continue
			}
			if low[top.v] == top.index {
				for member := int32(open); member != top.v; {
					member, stack = stack[len(stack)-1], stack[:len(stack)-1]
					c.of[member], c.order = c.count, append(c.order, member)
				}
				c.count++
			}
			calls = calls[:len(calls)-1]
		}
	}
	return c
}
