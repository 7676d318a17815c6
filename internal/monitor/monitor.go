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

// Monitor is a process.Monitor that is safe for concurrent use.
type Monitor struct {
	automaton   spec.Automaton
	event       func(process.Event) spec.Event
	transitions *memo.Table

	mu     sync.Mutex
	states []spec.State
	ids    map[spec.State]uint32
}

// New follows automaton over the events that event names. cacheBytes limits
// what is kept of the transitions.
func New(automaton spec.Automaton, event func(process.Event) spec.Event, cacheBytes int64) *Monitor {
	start := automaton.Start()
	return &Monitor{
		automaton: automaton, event: event, transitions: memo.New(cacheBytes),
		states: []spec.State{start}, ids: map[spec.State]uint32{start: 0},
	}
}

// Close releases the cache.
func (m *Monitor) Close() { m.transitions.Close() }

// Next implements process.Monitor.
func (m *Monitor) Next(state uint32, e process.Event) (uint32, bool, error) {
	if e >= 1<<eventBits {
		return 0, false, process.Limit("more than 524,287 distinct calls and results")
	}
	key := uint64(state)<<eventBits | uint64(e)
	known, ok := m.transitions.Get(key)
	if !ok {
		var err error
		if known, err = m.compute(state, e); err != nil {
			return 0, false, err
		}
		m.transitions.Put(key, known)
	}
	return uint32(known.Wide), known.Narrow == allowed, nil
}

const allowed = 1

func (m *Monitor) compute(state uint32, e process.Event) (memo.Value, error) {
	m.mu.Lock()
	from := m.states[state]
	m.mu.Unlock()
	next, ok, err := m.automaton.Next(from, m.event(e))
	if !ok || err != nil {
		return memo.Value{}, err
	}
	m.mu.Lock()
	defer m.mu.Unlock()
	id, known := m.ids[next]
	if !known {
		if len(m.states) == maxStates {
			return memo.Value{}, process.Limit("more than 268 million states of the specification")
		}
		id = uint32(len(m.states))
		m.ids[next], m.states = id, append(m.states, next)
	}
	return memo.Value{Wide: uint64(id), Narrow: allowed}, nil
}
