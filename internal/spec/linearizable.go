package spec

import (
	"fmt"
	"slices"
	"sync"
)

// Linearizable returns the automaton that accepts the linearizable histories of
// obj, for processes 0 to procs-1.
//
// It is the subset construction over the canonical atomic object, in which each
// call takes effect at some moment before its return. A state is the set of all
// configurations that explain the history so far, closed under pending calls
// taking effect, so no linearization point is ever fixed.
//
// States hold numbers given out in order of first use. Equal sets have equal
// states within one automaton, but a state means nothing to another.
func Linearizable(obj Sequential, procs int) Automaton {
	a := &linearizable{object: newNumberedObject(obj), layout: layout{procs}}
	a.workspaces.New = func() any { return new(workspace) }
	return a
}

type linearizable struct {
	object     *numberedObject
	layout     layout
	workspaces sync.Pool
}

// workspace is the memory that one call of Next reuses from an earlier one.
type workspace struct {
	state      []byte // the state being built
	unexpanded []byte // its configurations whose successors are not yet in it
	config     []byte
	callKey    []byte
	outcomes   outcomeCache
}

func (a *linearizable) Start() State {
	s := make([]byte, a.layout.headerSize()+a.layout.configSize())
	setField(s[a.layout.headerSize():], a.layout.objectField(), a.object.start())
	return State(s)
}

func (a *linearizable) Next(s State, e Event) (State, bool, error) {
	p := e.Call.Process
	if p < 0 || p >= a.layout.procs {
		return "", false, fmt.Errorf("process %d is not one of the %d processes", p, a.layout.procs)
	}
	switch pending := field(s, p) != none; {
	case pending && e.Result == nil:
		return "", false, fmt.Errorf("process %d calls %s before its last call has returned", p, e.Call.Method)
	case !pending && e.Result != nil:
		return "", false, fmt.Errorf("process %d returns from %s without a call", p, e.Call.Method)
	}

	w := a.workspaces.Get().(*workspace)
	defer a.workspaces.Put(w)
	if e.Result != nil {
		next, ok := a.afterReturn(w, s, e.Call, *e.Result)
		return next, ok, nil
	}
	next, err := a.afterCall(w, s, e.Call)
	return next, err == nil, err
}

// afterCall makes c pending and closes the set again.
func (a *linearizable) afterCall(w *workspace, s State, c Call) (State, error) {
	w.callKey = appendCallKey(w.callKey[:0], c)
	w.state = append(w.state[:0], s...)
	setField(w.state, c.Process, a.object.callID(w.callKey, c))

	// The old configurations are already closed under the other pending calls.
	size := a.layout.configSize()
	w.unexpanded = w.unexpanded[:0]
	for rest := s[a.layout.headerSize():]; rest != ""; rest = rest[size:] {
		w.config = append(w.config[:0], rest[:size]...)
		if err := a.perform(w, c.Process); err != nil {
			return "", err
		}
	}
	for next := 0; next < len(w.unexpanded); next += size {
		for p := range a.layout.procs {
			if field(w.state, p) == none || field(w.unexpanded[next:], p) != none {
				continue
			}
			w.config = append(w.config[:0], w.unexpanded[next:next+size]...)
			if err := a.perform(w, p); err != nil {
				return "", err
			}
		}
	}
	return State(w.state), nil
}

// perform adds the configurations that follow w.config when the pending call of
// process p takes effect. It overwrites w.config.
func (a *linearizable) perform(w *workspace, p int) error {
	before := field(w.config, a.layout.objectField())
	outcomes, err := w.outcomes.apply(a.object, before, field(w.state, p))
	if err != nil {
		return err
	}
	for _, o := range outcomes {
		setField(w.config, a.layout.objectField(), o.state)
		setField(w.config, p, o.result)
		var added bool
		if w.state, added = a.layout.insert(w.state, w.config); added {
			w.unexpanded = append(w.unexpanded, w.config...)
		}
	}
	return nil
}

// afterReturn keeps the configurations in which c took effect with result r.
// They all agree on that field, so clearing it leaves them sorted, distinct and closed.
func (a *linearizable) afterReturn(w *workspace, s State, c Call, r Result) (State, bool) {
	result := a.object.findResult(c, r)
	if result == none {
		return "", false
	}
	header, size := a.layout.headerSize(), a.layout.configSize()
	w.state = append(w.state[:0], s[:header]...)
	setField(w.state, c.Process, none)
	for rest := s[header:]; rest != ""; rest = rest[size:] {
		if field(rest, c.Process) == result {
			w.state = append(w.state, rest[:size]...)
			setField(w.state[len(w.state)-size:], c.Process, none)
		}
	}
	if len(w.state) == header {
		return "", false
	}
	return State(w.state), true
}

func (a *linearizable) Allowed(s State, process int) []string {
	if process < 0 || process >= a.layout.procs {
		return nil
	}
	var keys []string
	for rest := s[a.layout.headerSize():]; rest != ""; rest = rest[a.layout.configSize():] {
		if result := field(rest, process); result != none {
			keys = append(keys, a.object.resultKey(result))
		}
	}
	slices.Sort(keys)
	return slices.Compact(keys)
}
