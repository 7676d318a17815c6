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
	// AllowsBlind judges the return of an update, for which no state is needed.
	AllowsBlind(r Result) bool
}

func (anything) Live(State) uint64                         { return 0 }
func (anything) Rename(s State, _ func(int64) int64) State { return s }
func (anything) AllowsBlind(Result) bool                   { return true }

// ForgetfulSnapshot is Linearizable(Snapshot(words, multiWriter), procs), with renaming.
func ForgetfulSnapshot(words int, multiWriter bool, procs int) Forgetful {
	return &forgetfulSnapshot{linearizable: Linearizable(Snapshot(words, multiWriter), procs).(*linearizable)}
}

type forgetfulSnapshot struct {
	*linearizable
	// The values in each call, result and state, by id less one. They are guarded by object.mu.
	inCalls, inResults, inStates []uint64
}

func (*forgetfulSnapshot) AllowsBlind(r Result) bool { return !r.Failed }

func (a *forgetfulSnapshot) Live(s State) (live uint64) {
	o := a.object
	o.mu.Lock()
	defer o.mu.Unlock()
	a.inCalls = extendValues(a.inCalls, o.calls.values, mapUpdate)
	a.inResults = extendValues(a.inResults, o.results.values, eachScanned)
	a.inStates = extendValues(a.inStates, o.states.values, mapWords)
	note := func(values []uint64, i id) {
		if i != none {
			live |= values[i-1]
		}
	}
	for p := range a.layout.procs {
		note(a.inCalls, field(s, p))
	}
	for rest := s[a.layout.headerSize():]; rest != ""; rest = rest[a.layout.configSize():] {
		for p := range a.layout.procs {
			note(a.inResults, field(rest, p))
		}
		note(a.inStates, field(rest, a.layout.objectField()))
	}
	return live &^ 1
}

// extendValues adds to known the values in each item that it does not cover yet.
func extendValues[T, R any](known []uint64, items []T, each func(T, func(int64) int64) R) []uint64 {
	for _, item := range items[len(known):] {
		var values uint64
		each(item, func(v int64) int64 {
			values |= 1 << v
			return v
		})
		known = append(known, values)
	}
	return known
}

func (a *forgetfulSnapshot) Rename(s State, rename func(int64) int64) State {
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
func (a *forgetfulSnapshot) mapFields(state []byte, call, result, object func(id) id) {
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
