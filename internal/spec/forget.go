package spec

import (
	"encoding/binary"
	"slices"
	"strconv"
	"strings"
)

// Forgetful is an automaton that only compares written values for equality, so
// that they can be renamed. Written values are 1 to 63.
type Forgetful interface {
	Automaton
	// Live has a bit for each value that s mentions. No other written value can
	// be in a result that is allowed from now on, unless it is written again.
	Live(s State) uint64
	// Rename applies a function that is one-to-one on the live values.
	Rename(s State, rename func(int64) int64) State
}

func (anything) Live(State) uint64                         { return 0 }
func (anything) Rename(s State, _ func(int64) int64) State { return s }

// ForgetfulSnapshot is Linearizable(Snapshot(words, multiWriter), procs), with renaming.
func ForgetfulSnapshot(words int, multiWriter bool, procs int) Forgetful {
	return forgetfulSnapshot{Linearizable(Snapshot(words, multiWriter), procs).(*linearizable)}
}

type forgetfulSnapshot struct{ *linearizable }

func (a forgetfulSnapshot) Live(s State) (live uint64) {
	a.object.mu.RLock()
	defer a.object.mu.RUnlock()
	note := func(v int64) int64 {
		live |= 1 << v
		return v
	}
	a.mapFields([]byte(s), func(call id) id {
		mapUpdate(a.object.calls.value(call), note)
		return call
	}, func(result id) id {
		eachScanned(a.object.results.value(result), note)
		return result
	}, func(state id) id {
		mapWords(a.object.states.value(state), note)
		return state
	})
	return live &^ 1
}

func (a forgetfulSnapshot) Rename(s State, rename func(int64) int64) State {
	o, renamed := a.object, []byte(s)
	o.mu.Lock()
	a.mapFields(renamed, func(call id) id {
		c := mapUpdate(o.calls.value(call), rename)
		return o.calls.add(string(appendCallKey(nil, c)), c)
	}, func(result id) id {
		words := eachScanned(o.results.value(result), rename)
		if words == nil {
			return result
		}
		key := scanKey(words)
		return o.results.add(key, key)
	}, func(state id) id {
		words := mapWords(o.states.value(state), rename)
		return o.states.add(string(words), words)
	})
	o.mu.Unlock()
	header := a.layout.headerSize()
	sorted := slices.Clone(renamed[:header])
	for config := range slices.Chunk(renamed[header:], a.layout.configSize()) {
		sorted, _ = a.layout.insert(sorted, config)
	}
	return State(sorted)
}

// mapFields replaces each id of a state, asking once for each that is distinct.
func (a forgetfulSnapshot) mapFields(state []byte, call, result, object func(id) id) {
	var results, objects [][2]id
	replace := func(packed []byte, i int, f func(id) id, known *[][2]id) {
		old := field(packed, i)
		at := slices.IndexFunc(*known, func(pair [2]id) bool { return pair[0] == old })
		if at < 0 && old != none {
			at, *known = len(*known), append(*known, [2]id{old, f(old)})
		}
		if at >= 0 {
			setField(packed, i, (*known)[at][1])
		}
	}
	for p := range a.layout.procs {
		if old := field(state, p); old != none {
			setField(state, p, call(old))
		}
	}
	for config := range slices.Chunk(state[a.layout.headerSize():], a.layout.configSize()) {
		for p := range a.layout.procs {
			replace(config, p, result, &results)
		}
		replace(config, a.layout.objectField(), object, &objects)
	}
}

func mapUpdate(c Call, f func(int64) int64) Call {
	if last := len(c.Args) - 1; last >= 0 {
		c.Args = append(slices.Clone(c.Args[:last]), f(c.Args[last]))
	}
	return c
}

// eachScanned maps the words of a scan's key. It returns nil for an update's.
func eachScanned(key string, f func(int64) int64) (words []int64) {
	if key == updatedKey {
		return nil
	}
	for text := range strings.FieldsSeq(strings.Trim(key, "[]")) {
		v, _ := strconv.ParseInt(text, 10, 64) // scanKey wrote it
		words = append(words, f(v))
	}
	return words
}

func mapWords(s State, f func(int64) int64) State {
	memory := []byte(s)
	for word := range slices.Chunk(memory, wordSize) {
		binary.LittleEndian.PutUint64(word, uint64(f(int64(binary.LittleEndian.Uint64(word)))))
	}
	return State(memory)
}
