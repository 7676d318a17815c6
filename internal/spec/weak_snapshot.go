package spec

import (
	"fmt"
	"maps"
	"slices"
)

// WeakSnapshot returns the automaton of the weak snapshot (Dwork et al.,
// "Time-Lapse Snapshots", sections 2 and 3) for processes 0 to procs-1, with the
// calls and results of a single-writer Snapshot. A history is allowed if some
// partial order extends precedence, and each scan returns the latest update of
// each process that is ordered before it.
//
// The automaton builds no order. Once each scan is matched with its updates, the
// least order is the best, and precedence shortens every chain in it to three
// links. Say that an update settles when it returns, or when a scan that took it
// does. Then the order is valid just if each scan has an instant at which all its
// updates have been called and none of their successors has settled.
//
// Repeated values may give a scan several matchings. The one that takes the
// oldest updates at the earliest instant settles a subset of what any other does,
// so it alone is kept. With finitely many values there are finitely many states.
func WeakSnapshot(procs int) Automaton { return weakSnapshot{procs} }

type weakSnapshot struct{ procs int }

func (a weakSnapshot) Start() State { return make(weakState, a.procs).encode() }

func (a weakSnapshot) Next(s State, e Event) (State, bool, error) {
	p := e.Call.Process
	if p < 0 || p >= a.procs {
		return "", false, fmt.Errorf("process %d is not one of the %d processes", p, a.procs)
	}
	w := decodeWeakState(s, a.procs)
	switch c := e.Call; {
	case w[p].doing != weakIdle && e.Result == nil:
		return "", false, fmt.Errorf("process %d calls %s before its last call has returned", p, c.Method)
	case w[p].doing == weakIdle && e.Result != nil:
		return "", false, fmt.Errorf("process %d returns from %s without a call", p, c.Method)
	case e.Result != nil:
		if !w.finish(p, snapshot{words: a.procs}.Key(c, *e.Result)) {
			return "", false, nil
		}
	case c.Method == "Scan" && len(c.Args) == 0:
		w[p].doing, w[p].views = weakScanning, map[string]updaterSet{}
		w.offerViews()
	case c.Method == "Update" && len(c.Args) == 1:
		w[p].doing, w[p].newest = weakUpdating, c.Args[0]
		w.offerViews()
	default:
		return "", false, fmt.Errorf("a weak snapshot has no operation %s with %d arguments", c.Method, len(c.Args))
	}
	return w.encode(), true, nil
}

func (a weakSnapshot) Allowed(s State, process int) []string {
	if process < 0 || process >= a.procs {
		return nil
	}
	p := decodeWeakState(s, a.procs)[process]
	if p.doing == weakUpdating {
		return []string{updatedKey}
	}
	return slices.Sorted(maps.Keys(p.views))
}

// offerViews gives the pending scans the views of this instant. Only a call
// makes new ones possible.
func (w weakState) offerViews() {
	var unsettled updaterSet
	for q, p := range w {
		if p.newest != p.settled {
			unsettled |= 1 << q
		}
	}
	words := make([]int64, len(w))
	for taken := unsettled; ; taken = (taken - 1) & unsettled { // every subset
		for q, p := range w {
			if words[q] = p.settled; taken.has(q) {
				words[q] = p.newest
			}
		}
		view := scanKey(words)
		for _, p := range w {
			if _, earlier := p.views[view]; p.doing == weakScanning && !earlier {
				p.views[view] = taken
			}
		}
		if taken == 0 {
			return
		}
	}
}

// finish ends the call of process p, and reports whether it may have that result.
func (w weakState) finish(p int, result string) bool {
	settles, ok := w[p].views[result]
	if w[p].doing == weakUpdating {
		settles, ok = 1<<p, result == updatedKey
	}
	w[p].doing, w[p].views = weakIdle, nil
	for q := range w {
		if settles.has(q) {
			w[q].settled = w[q].newest
		}
		for view := range w[q].views {
			w[q].views[view] &^= settles
		}
	}
	return ok
}
