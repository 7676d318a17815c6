package machine

import (
	"fmt"
	"math"
	"sync"

	"github.com/snapcheck/snapcheck/internal/memo"
	"github.com/snapcheck/snapcheck/internal/process"
	"github.com/snapcheck/snapcheck/internal/spec"
)

// Automata numbers the local states, values, locations and events of a World.
// It is safe for concurrent use.
type Automata struct {
	world                           *World
	start                           []process.Node
	steps, renamedNodes, agedValues *memo.Table

	nodeSet

	values     table[stored]
	events     table[spec.Event]
	renamings  table[*renaming]
	mu         sync.Mutex
	renamingOf map[tokens]process.Renaming
	valueOf    map[stored]process.Value
	eventOf    map[string]process.Event
	locations  []*location
	locationN  map[locationKey]process.Location
	stuck      error
}

type locationKey struct {
	slot   slotName
	offset int
}

// location is a shared cell, described by the first object met in its slot.
type location struct {
	object  *object
	offset  int
	written map[process.Value]bool
}

// NewAutomata constructs the object. cacheBytes limits what is kept of the transitions.
func (p *Program) NewAutomata(workload Workload, assumptions *Assumptions, cacheBytes int64) (*Automata, error) {
	w, err := p.newWorld(&p.source.Object, workload, assumptions, mode{})
	if err != nil {
		return nil, err
	}
	a := &Automata{
		world: w, steps: memo.New(cacheBytes), renamedNodes: memo.New(cacheBytes / 2), agedValues: memo.New(cacheBytes / 4),
		renamingOf: map[tokens]process.Renaming{},
		locations:  make([]*location, 1),
		valueOf:    map[stored]process.Value{}, eventOf: map[string]process.Event{}, locationN: map[locationKey]process.Location{},
	}
	a.renamings.add(nil)
	a.values.add(stored{})
	for range process.Unobserved + 1 {
		a.events.add(spec.Event{})
	}
	t := w.newThread()
	for i := range workload.Scripts {
		t.counters = counters{process: i}
		a.start = append(a.start, a.idle(t))
	}
	return a, nil
}

// Close releases the cache.
func (a *Automata) Close() {
	a.steps.Close()
	a.renamedNodes.Close()
	a.agedValues.Close()
}

// Forgets reports whether written values are to be renamed.
func (a *Automata) Forgets() bool { return a.world.forgets }

// Start returns each process's first node.
func (a *Automata) Start() []process.Node { return a.start }

// Event looks up the call or return that a branch names.
func (a *Automata) Event(e process.Event) spec.Event { return a.events.at(int(e)) }

// Locations is the number of locations met so far, counting Nowhere.
func (a *Automata) Locations() int {
	a.mu.Lock()
	defer a.mu.Unlock()
	return len(a.locations)
}

// Nodes is the number of local states met so far.
func (a *Automata) Nodes() int { return len(a.nodes.all()) }

// Void reports whether an assumption has failed, so that nothing found here counts.
func (a *Automata) Void() bool { return a.world.void.Load() }

// Stuck reports a loop with no shared access that did not end. The process was
// treated as done, because the loop may be waiting on a cell that is yet to be
// found shared. If the search ends with no restart, the loop is the code's fault.
func (a *Automata) Stuck() error {
	a.mu.Lock()
	defer a.mu.Unlock()
	return a.stuck
}

// idle returns the node of a thread that is between operations.
func (a *Automata) idle(t *thread) process.Node {
	state := t.encode()
	if n, ok := a.find(state); ok {
		return n
	}
	return a.intern(state, process.Node{Flags: process.Flags(process.Idle)}, &nodeInfo{operation: -1})
}

func (a *Automata) location(o *object, offset int) (process.Location, error) {
	if o == nil {
		return process.Nowhere, nil
	}
	a.mu.Lock()
	defer a.mu.Unlock()
	key := locationKey{o.place.slot, offset}
	id, ok := a.locationN[key]
	if !ok {
		if len(a.locations) > math.MaxUint16 {
			return 0, process.Limit("more than 65,535 shared locations")
		}
		id = process.Location(len(a.locations))
		a.locationN[key] = id
		a.locations = append(a.locations, &location{o, offset, map[process.Value]bool{}})
	}
	return id, nil
}

// value numbers what is stored at a location.
func (a *Automata) value(at process.Location, content stored) (process.Value, error) {
	a.mu.Lock()
	defer a.mu.Unlock()
	id, ok := a.valueOf[content]
	if !ok {
		if len(a.valueOf) == math.MaxUint16 {
			return 0, process.Limit("more than 65,535 distinct values in shared memory")
		}
		id = process.Value(a.values.add(content))
		a.valueOf[content] = id
	}
	a.locations[at].written[id] = true
	return id, nil
}

func (a *Automata) event(e spec.Event) process.Event {
	key := fmt.Sprint(e.Call)
	if e.Result != nil {
		key += fmt.Sprint(e.Result.Helpers, e.Result.Text)
	}
	a.mu.Lock()
	defer a.mu.Unlock()
	id, ok := a.eventOf[key]
	if !ok {
		id = process.Event(a.events.add(e))
		a.eventOf[key] = id
	}
	return id
}
