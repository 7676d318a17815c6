package native

import (
	"slices"

	"github.com/snapcheck/snapcheck/internal/native/protocol"
)

// move is an event that has a hook, or the run of code that leads up to one.
// A run holds plain accesses, which compiled code can only make all at once.
type move struct {
	Event
	plain []Event

	after           []*move
	entered, placed bool
}

// order turns events into moves. Those with hooks keep their order, and so do any
// two accesses to a register of which one writes, so every read sees the same write.
func order(x *Execution) ([]*move, error) {
	g := graph{
		last: make([]*move, x.Processes), open: make([]*move, x.Processes),
		writer: map[string]*move{}, readers: map[string][]*move{},
	}
	events, err := withoutUnfinished(x)
	if err != nil {
		return nil, err
	}
	for _, e := range events {
		g.add(e)
	}
	// A run goes where its last plain access was, unless something needs it sooner.
	for _, m := range g.wanted {
		if ok, torn := g.place(m); !ok {
			first, last := torn.plain[0], torn.plain[len(torn.plain)-1]
			return nil, unforceable("other processes come between p%d's plain accesses to %s at %s and to %s at %s, and plain memory has no hook to stop at",
				torn.Process, first.Register, first.Position, last.Register, last.Position)
		}
	}
	return g.moves, nil
}

// withoutUnfinished drops the plain accesses of runs that the execution leaves
// half done. Compiled code stops before such a run, so nobody may have seen it.
func withoutUnfinished(x *Execution) ([]Event, error) {
	trailing := slices.Clone(x.Unfinished)
	nextRead := map[string]bool{} // whether a register's old content is used later
	var kept []Event
	for _, e := range slices.Backward(x.Events) {
		if trailing[e.Process] = trailing[e.Process] && e.Plain; !trailing[e.Process] {
			kept = append(kept, e)
			nextRead[e.Register] = !e.Plain || !e.Want.Writes
		} else if e.Want.Writes && nextRead[e.Register] {
			return nil, unforceable("p%d stops among plain accesses, after a write to %s at %s that another process sees, and plain memory has no hook to stop at",
				e.Process, e.Register, e.Position)
		}
	}
	slices.Reverse(kept)
	return kept, nil
}

// graph holds moves, and what each must come after.
type graph struct {
	last, open []*move // by process: its latest move, and its run that has not reached a hook
	hooked     *move   // the latest move with a hook
	writer     map[string]*move
	readers    map[string][]*move // since the last write

	wanted []*move // in the order of the events
	moves  []*move
}

func (g *graph) add(e Event) {
	p := e.Process
	if g.open[p] == nil && e.Kind != protocol.Call && !g.last[p].Want.Waited {
		g.open[p] = &move{Event: Event{Move: protocol.Move{Process: p, Kind: protocol.Run}}, after: []*move{g.last[p]}}
		g.last[p] = g.open[p]
	}
	run := g.open[p]
	if e.Plain {
		run.plain = append(run.plain, e)
		g.wanted = append(slices.DeleteFunc(g.wanted, func(m *move) bool { return m == run }), run)
		g.conflict(run, e)
		return
	}
	if g.open[p] = nil; run != nil {
		run.Want.Next, run.Position, run.Repeat = e.Kind, e.Position, e.Repeat
	}
	if e.Kind == protocol.Panic { // it ends the run, and is no move
		run.Want.Text = e.Want.Text
		g.wanted = append(g.wanted, run)
		return
	}
	m := &move{Event: e, after: []*move{g.last[p], g.hooked}}
	if e.Kind == protocol.Access {
		g.conflict(m, e)
	}
	g.last[p], g.hooked, g.wanted = m, m, append(g.wanted, m)
}

func (g *graph) conflict(m *move, e Event) {
	m.after = append(m.after, g.writer[e.Register])
	if e.Want.Writes {
		m.after = append(m.after, g.readers[e.Register]...)
		g.writer[e.Register], g.readers[e.Register] = m, nil
	} else {
		g.readers[e.Register] = append(g.readers[e.Register], m)
	}
}

// place appends m to the moves, after all that it needs. If those go in a
// circle, it returns a run on the circle: one that would have to be split.
func (g *graph) place(m *move) (ok bool, torn *move) {
	if m == nil || m.placed {
		return true, nil
	}
	if m.entered {
		return false, nil
	}
	m.entered = true
	for _, before := range m.after {
		if before == m {
			continue
		}
		if ok, torn := g.place(before); !ok {
			if torn == nil && len(m.plain) > 1 {
				torn = m
			}
			return false, torn
		}
	}
	m.placed, g.moves = true, append(g.moves, m)
	return true, nil
}
