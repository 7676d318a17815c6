// Package monitor puts a specification's automaton in the search's terms: small
// integers, with cached transitions.
package monitor

import (
	"sync"

	"github.com/snapcheck/snapcheck/internal/memo"
	"github.com/snapcheck/snapcheck/internal/process"
	"github.com/snapcheck/snapcheck/internal/spec"
)

// A state and an event share one memo key.
const (
	eventBits = 19
	maxStates = 1 << (memo.KeyBits - eventBits)
)

// Names gives meaning to the numbers that the search uses.
type Names interface {
	Event(e process.Event) spec.Event
	// Forgets reports whether written values are to be renamed.
	Forgets() bool
	Renaming(live uint64) (process.Renaming, func(int64) int64, error)
}

// Monitor is a process.Monitor that is safe for concurrent use.
type Monitor struct {
	automaton   spec.Automaton
	names       Names
	transitions *memo.Table

	mu     sync.Mutex
	states []spec.State
	ids    map[spec.State]uint32
}

// New follows automaton, which must be spec.Forgetful if names forgets.
// cacheBytes limits what is kept of the transitions.
func New(automaton spec.Automaton, names Names, cacheBytes int64) *Monitor {
	start := automaton.Start()
	return &Monitor{
		automaton: automaton, names: names, transitions: memo.New(cacheBytes),
		states: []spec.State{start, process.UnobservedState: ""}, ids: map[spec.State]uint32{start: 0},
	}
}

// Close releases the cache.
func (m *Monitor) Close() { m.transitions.Close() }

// The bits of a cached judgement.
const (
	allowed = 1 << iota
	forgot
)

// Next implements process.Monitor.
func (m *Monitor) Next(state uint32, e process.Event) (process.Judgement, error) {
	if e >= 1<<eventBits {
		return process.Judgement{}, process.Limit("more than 524,287 distinct calls and results")
	}
	key := uint64(state)<<eventBits | uint64(e)
	v, ok := m.transitions.Get(key)
	if !ok {
		var err error
		if v, err = m.compute(state, e); err != nil {
			return process.Judgement{}, err
		}
		m.transitions.Put(key, v)
	}
	return process.Judgement{State: uint32(v.Wide), Renaming: process.Renaming(v.Wide >> 32), Allowed: v.Narrow&allowed != 0, Forgot: v.Narrow&forgot != 0}, nil
}

func (m *Monitor) compute(state uint32, event process.Event) (memo.Value, error) {
	e := m.names.Event(event)
	if event == process.Unobserved || state == process.UnobservedState {
		return m.computeUnobserved(e)
	}
	m.mu.Lock()
	from := m.states[state]
	m.mu.Unlock()
	next, ok, err := m.automaton.Next(from, e)
	if !ok || err != nil {
		return memo.Value{}, err
	}
	v := memo.Value{Narrow: allowed}
	if e.Result != nil && m.names.Forgets() {
		a := m.automaton.(spec.Forgetful)
		live := a.Live(next)
		id, rename, err := m.names.Renaming(live)
		if err != nil {
			return v, err
		}
		if v.Wide = uint64(id) << 32; live == 0 || live != a.Live(from) {
			next, v.Narrow = a.Rename(next, rename), allowed|forgot
		}
	}
	id, err := m.number(next)
	v.Wide |= uint64(id)
	return v, err
}

// computeUnobserved forgets every value, since nothing will ever return one.
func (m *Monitor) computeUnobserved(e spec.Event) (memo.Value, error) {
	if !m.names.Forgets() || e.Result != nil && !m.automaton.(spec.Forgetful).AllowsBlind(*e.Result) {
		return memo.Value{}, nil
	}
	id, _, err := m.names.Renaming(0)
	return memo.Value{Wide: uint64(id)<<32 | process.UnobservedState, Narrow: allowed | forgot}, err
}

func (m *Monitor) number(s spec.State) (uint32, error) {
	m.mu.Lock()
	defer m.mu.Unlock()
	id, known := m.ids[s]
	if !known {
		if len(m.states) == maxStates {
			return 0, process.Limit("more than 268 million states of the specification")
		}
		id = uint32(len(m.states))
		m.ids[s], m.states = id, append(m.states, s)
	}
	return id, nil
}
