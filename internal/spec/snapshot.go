package spec

import (
	"encoding/binary"
	"fmt"
	"strconv"
)

// Snapshot returns the sequential snapshot memory whose linearizable histories
// are those of SWS (Afek et al., "Atomic Snapshots of Shared Memory", Figure 1).
//
// Words start at 0. Scan takes no arguments and returns the words in
// Result.Ints; its keys look like "[0 1 0]". Update takes [v] and writes the
// caller's own word, or for a multi-writer memory takes [k, v] and writes word
// k; its key is "ok". No operation may fail.
func Snapshot(words int, multiWriter bool) Sequential {
	return snapshot{words, multiWriter}
}

type snapshot struct {
	words       int
	multiWriter bool
}

const (
	wordSize = 8 // a state is the words, in order

	updatedKey = "ok"
	failedKey  = "an error" // no outcome has it
)

func (o snapshot) Start() State { return State(make([]byte, o.words*wordSize)) }

func (o snapshot) Apply(s State, c Call) ([]Outcome, error) {
	switch {
	case c.Method == "Scan" && len(c.Args) == 0:
		return o.scan(s), nil
	case c.Method == "Update" && len(c.Args) == 1 && !o.multiWriter:
		return o.update(s, int64(c.Process), c.Args[0])
	case c.Method == "Update" && len(c.Args) == 2 && o.multiWriter:
		return o.update(s, c.Args[0], c.Args[1])
	}
	return nil, fmt.Errorf("this snapshot has no operation %s with %d arguments", c.Method, len(c.Args))
}

func (o snapshot) scan(s State) []Outcome {
	memory := []byte(s)
	words := make([]int64, o.words)
	for k := range words {
		words[k] = int64(binary.LittleEndian.Uint64(memory[k*wordSize:]))
	}
	return []Outcome{{State: s, Result: scanKey(words)}}
}

func (o snapshot) update(s State, k, v int64) ([]Outcome, error) {
	if k < 0 || k >= int64(o.words) {
		return nil, fmt.Errorf("update of word %d in a snapshot of %d words", k, o.words)
	}
	memory := []byte(s)
	binary.LittleEndian.PutUint64(memory[k*wordSize:], uint64(v))
	return []Outcome{{State: State(memory), Result: updatedKey}}, nil
}

func (o snapshot) Key(c Call, r Result) string {
	switch {
	case r.Failed:
		return failedKey
	case c.Method == "Scan":
		// An array may be longer than the memory, and its other words stay 0.
		words := r.Ints
		for len(words) > o.words && words[len(words)-1] == 0 {
			words = words[:len(words)-1]
		}
		return scanKey(words)
	}
	return updatedKey
}

// scanKey is fmt.Sprint(words), several times faster.
func scanKey(words []int64) string {
	key := append(make([]byte, 0, 64), '[')
	for k, v := range words {
		if k > 0 {
			key = append(key, ' ')
		}
		key = strconv.AppendInt(key, v, 10)
	}
	return string(append(key, ']'))
}
