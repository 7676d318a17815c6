package spec

import (
	"encoding/binary"
	"slices"
	"sync"
)

// id numbers an object state, a call or a result, from 1.
type id uint32

const none id = 0

// numbering gives each distinct key an id, and remembers a value for it.
type numbering[V any] struct {
	ids    map[string]id
	values []V
}

func (n *numbering[V]) add(key string, value V) id {
	if known, ok := n.ids[key]; ok {
		return known
	}
	if n.ids == nil {
		n.ids = make(map[string]id)
	}
	n.values = append(n.values, value)
	n.ids[key] = id(len(n.values))
	return id(len(n.values))
}

func (n *numbering[V]) value(i id) V { return n.values[i-1] }

type application struct{ state, call id }

type numberedOutcome struct{ state, result id }

// numberedObject presents a Sequential in terms of ids, and memoises its Apply.
// It is safe for concurrent use.
type numberedObject struct {
	object Sequential

	mu       sync.RWMutex
	states   numbering[State]
	calls    numbering[Call]
	results  numbering[string]
	outcomes map[application][]numberedOutcome
}

func newNumberedObject(object Sequential) *numberedObject {
	return &numberedObject{object: object, outcomes: make(map[application][]numberedOutcome)}
}

func (o *numberedObject) start() id {
	s := o.object.Start()
	o.mu.Lock()
	defer o.mu.Unlock()
	return o.states.add(string(s), s)
}

// appendCallKey appends bytes that only equal calls share.
func appendCallKey(key []byte, c Call) []byte {
	key = binary.AppendUvarint(key, uint64(c.Process))
	key = binary.AppendUvarint(key, uint64(len(c.Args)))
	for _, arg := range c.Args {
		key = binary.AppendVarint(key, arg)
	}
	return append(key, c.Method...)
}

// callID numbers c, whose key comes from appendCallKey.
func (o *numberedObject) callID(key []byte, c Call) id {
	o.mu.RLock()
	known := o.calls.ids[string(key)]
	o.mu.RUnlock()
	if known != none {
		return known
	}
	c.Args = slices.Clone(c.Args)
	o.mu.Lock()
	defer o.mu.Unlock()
	return o.calls.add(string(key), c)
}

// findResult returns none if no outcome so far has had that result.
func (o *numberedObject) findResult(c Call, r Result) id {
	key := o.object.Key(c, r)
	o.mu.RLock()
	defer o.mu.RUnlock()
	return o.results.ids[key]
}

func (o *numberedObject) resultKey(result id) string {
	o.mu.RLock()
	defer o.mu.RUnlock()
	return o.results.value(result)
}

func (o *numberedObject) apply(a application) ([]numberedOutcome, error) {
	o.mu.RLock()
	numbered, known := o.outcomes[a]
	state, call := o.states.value(a.state), o.calls.value(a.call)
	o.mu.RUnlock()
	if known {
		return numbered, nil
	}

	// Apply may be slow, so it runs unlocked. Threads that race get the same ids.
	outcomes, err := o.object.Apply(state, call)
	if err != nil {
		return nil, err
	}
	o.mu.Lock()
	defer o.mu.Unlock()
	for _, out := range outcomes {
		numbered = append(numbered, numberedOutcome{
			state:  o.states.add(string(out.State), out.State),
			result: o.results.add(out.Result, out.Result),
		})
	}
	o.outcomes[a] = numbered
	return numbered, nil
}

const outcomeCacheBits = 12

// outcomeCache is one thread's direct-mapped cache of numberedObject.apply,
// which keeps the shared lock out of the closure's inner loop.
type outcomeCache [1 << outcomeCacheBits]struct {
	key      application
	outcomes []numberedOutcome
}

func (c *outcomeCache) apply(o *numberedObject, state, call id) ([]numberedOutcome, error) {
	const fibonacci = 0x9e3779b97f4a7c15
	key := application{state, call}
	entry := &c[(uint64(state)<<32|uint64(call))*fibonacci>>(64-outcomeCacheBits)]
	if entry.key != key {
		outcomes, err := o.apply(key)
		if err != nil {
			return nil, err
		}
		entry.key, entry.outcomes = key, outcomes
	}
	return entry.outcomes, nil
}
