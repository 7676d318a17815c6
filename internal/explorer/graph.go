package explorer

import (
	"context"
	"errors"
	"math"
	"slices"

	"github.com/zeebo/xxh3"

	"github.com/snapcheck/snapcheck/internal/process"
	"github.com/snapcheck/snapcheck/internal/reduction"
)

// graph holds every state exactly, in breadth-first order, with its edges. Step
// counts are on the edges, so a spin is a cycle.
type graph struct {
	*search
	machine  process.Machine
	states   rows[uint16]
	vertices rows[vertex]
	edges    rows[edge]
	steps    rows[uint16] // by edge and process
	index    []uint64     // open-addressed: half of a hash, then a state's number plus one

	expander           *reduction.Expander
	expanded, levelEnd int32
	depth              int64
}

type vertex struct {
	parent, via     int32 // how it was first reached
	firstEdge, last int32 // its edges, as a half-open range
}

type edge struct {
	to        int32
	moved     uint16
	returner  int8
	operation uint8 // that returns
}

func (g *graph) vertex(v int32) *vertex { return &g.vertices.at(int(v))[0] }
func (g *graph) edge(e int32) *edge     { return &g.edges.at(int(e))[0] }

// operation is what process p is inside of at v, if anything.
func (g *graph) operation(v int32, p int) (int, bool) {
	op := g.machine.Operation(reduction.State(g.states.at(int(v))).Node(p))
	return op, op >= 0
}

func (s *search) newGraph() *graph {
	const firstSlots = 1 << 10
	return &graph{
		search: s, machine: s.NewMachine(), expander: s.newExpander(), index: make([]uint64, firstSlots),
		states: rows[uint16]{width: s.shape.Width()}, steps: rows[uint16]{width: s.shape.Processes},
		vertices: rows[vertex]{width: 1}, edges: rows[edge]{width: 1},
	}
}

func (s *search) graph(ctx context.Context) (Result, error) {
	const firstStage = 1 << 13
	g := s.newGraph()
	if _, err := g.intern(g.shape.Start(g.Start), vertex{}); err != nil {
		return Result{}, err
	}
	// A cycle or a long path in a part of the graph is one in the whole, so each
	// stage is analysed. That finds them even in a graph that would never end.
	worst := make([]int, len(s.Bounds)) // longest paths only grow from stage to stage
	for stage := firstStage; ; stage *= 8 {
		finding, err := g.build(ctx, stage)
		result := Result{States: int64(g.states.count), Transitions: int64(g.edges.count), Finding: finding, Worst: worst}
		if _, isLimit := errors.AsType[process.Limit](err); finding != nil || err != nil && !isLimit && !errors.Is(err, ErrStates) {
			return result, err
		}
		if failure := g.analyse(ctx, &result); failure != nil || result.Finding != nil {
			return result, failure
		}
		if err != nil || int(g.expanded) == g.states.count {
			return result, err
		}
	}
}

func (g *graph) analyse(ctx context.Context, result *Result) (err error) {
	const bytesPerState = 40
	g.Gauge.Analysing.Store(true)
	defer g.Gauge.Analysing.Store(false)
	if err := g.Memory.Allow(bytesPerState * result.States); err != nil {
		return err
	}
	for p := 0; p < g.shape.Processes && ctx.Err() == nil; p++ {
		if g.longestOperations(p, result.Worst) && result.Finding == nil {
			if result.Finding, err = g.finding(OverBound, g.routePastBound(p), nil); err != nil {
				return err
			}
		}
	}
	for i := 0; i < len(g.Progress) && result.Finding == nil && err == nil && ctx.Err() == nil; i++ {
		result.Finding, err = g.findCycle(g.Progress[i])
	}
	if result.Finding == nil && err == nil {
		return context.Cause(ctx)
	}
	return err
}

// build expands states until there are none left, or it has expanded the given number.
func (g *graph) build(ctx context.Context, until int) (*Finding, error) {
	for x := g.expander; int(g.expanded) < min(g.states.count, until); g.expanded++ {
		v := g.expanded
		if v == g.levelEnd {
			g.Gauge.Depth.Store(g.depth)
			g.depth, g.levelEnd = g.depth+1, int32(g.states.count)
		}
		if v%16 == 0 {
			if err := g.pause(ctx); err != nil {
				return nil, err
			}
		}
		if err := x.Expand(g.states.at(int(v))); err != nil {
			return nil, err
		}
		if g.Races && x.Race() != nil {
			return g.finding(Raced, g.route(v), nil)
		}
		g.vertex(v).firstEdge = int32(g.edges.count)
		for i, label := range x.Labels {
			if label.Fault != reduction.NoFault {
				return g.finding(flawOfFault[label.Fault], append(g.route(v), i), nil)
			}
			if err := g.addEdge(v, i, label, x.Successor(i)); err != nil {
				return nil, err
			}
		}
		g.vertex(v).last = int32(g.edges.count)
	}
	return nil, nil
}

// pause updates the gauge, and returns any reason to stop.
func (g *graph) pause(ctx context.Context) error {
	g.Gauge.States.Store(int64(g.states.count))
	g.Gauge.Frontier.Store(int64(g.states.count - int(g.expanded)))
	if g.MaxStates > 0 && int64(g.states.count) >= g.MaxStates {
		return ErrStates
	}
	return context.Cause(ctx)
}

func (g *graph) addEdge(from int32, via int, label reduction.Label, next reduction.State) error {
	if g.edges.count == math.MaxInt32 {
		return process.Limit("more than 2 billion transitions in a search that keeps them")
	}
	steps := g.steps.add()
	copy(steps, g.shape.Steps(next))
	clear(g.shape.Steps(next))
	if label.Returner != reduction.Nobody {
		steps[label.Returner] = label.Steps
	}
	to, err := g.intern(next, vertex{parent: from, via: int32(via)})
	g.edges.add()[0] = edge{to, label.Moved, label.Returner, uint8(label.Operation)}
	return err
}

func (g *graph) intern(state reduction.State, reached vertex) (int32, error) {
	if 4*g.states.count > 3*len(g.index) {
		if err := g.Memory.Allow(int64(16 * len(g.index))); err != nil {
			return 0, err
		}
		larger := make([]uint64, 2*len(g.index))
		rehash(larger, g.index)
		g.index = larger
	}
	tag := xxh3.Hash(bytesOf(state)) &^ math.MaxUint32
	i := slotOf(tag, len(g.index))
	for ; g.index[i] != 0; i = (i + 1) & (len(g.index) - 1) {
		if v := int32(g.index[i]) - 1; g.index[i]&^math.MaxUint32 == tag && slices.Equal(g.states.at(int(v)), state) {
			return v, nil
		}
	}
	copy(g.states.add(), state)
	g.vertices.add()[0] = reached
	g.index[i] = tag | uint64(g.states.count)
	return int32(g.states.count - 1), nil
}

// route is a shortest way from the start to v.
func (g *graph) route(v int32) route {
	var r route
	for ; v != 0; v = g.vertex(v).parent {
		r = append(r, int(g.vertex(v).via))
	}
	slices.Reverse(r)
	return r
}
