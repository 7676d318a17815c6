package spec

import (
	"encoding/binary"
	"maps"
	"slices"
)

// weakState is a State of WeakSnapshot, unpacked, by process.
type weakState []weakProcess

type weakProcess struct {
	doing   weakActivity
	settled int64 // the value of its latest update that has settled
	newest  int64 // the value of its latest update
	// views holds the results that its pending scan may have, each with the
	// updates that returning it would settle.
	views map[string]updaterSet
}

type weakActivity uint8

const (
	weakIdle weakActivity = iota
	weakScanning
	weakUpdating
)

// updaterSet has a bit for the pending update of each process.
type updaterSet uint64

func (s updaterSet) has(process int) bool { return s>>process&1 != 0 }

func (w weakState) encode() State {
	var b []byte
	for _, p := range w {
		for _, n := range []int64{int64(p.doing), p.settled, p.newest, int64(len(p.views))} {
			b = binary.AppendVarint(b, n)
		}
		for _, view := range slices.Sorted(maps.Keys(p.views)) {
			b = append(binary.AppendVarint(b, int64(len(view))), view...)
			b = binary.AppendVarint(b, int64(p.views[view]))
		}
	}
	return State(b)
}

func decodeWeakState(s State, procs int) weakState {
	b, at := []byte(s), 0
	number := func() int64 {
		n, size := binary.Varint(b[at:])
		at += size
		return n
	}
	w := make(weakState, procs)
	for i := range w {
		p := &w[i]
		p.doing, p.settled, p.newest = weakActivity(number()), number(), number()
		views := number()
		if p.doing == weakScanning {
			p.views = make(map[string]updaterSet, views)
		}
		for range views {
			size := int(number())
			view := string(s[at : at+size])
			at += size
			p.views[view] = updaterSet(number())
		}
	}
	return w
}
