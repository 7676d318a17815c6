package spec

import (
	"encoding/binary"
	"slices"
)

// registerState is what a regular or safe register remembers. Its lists are
// sorted sets, which makes the encoding canonical.
type registerState struct {
	latest []int64        // the values of the finished writes that are not overwritten
	calls  []registerCall // by process
}

type registerPhase uint8

const (
	registerIdle registerPhase = iota
	registerWriting
	registerReading
	registerReadingAnything // a read of a safe register that has overlapped a write
)

type registerCall struct {
	phase   registerPhase
	written int64
	// values is what a read may return, or the part of latest that a write
	// overwrites when it returns.
	values []int64
}

func withRegisterValue(set []int64, v int64) []int64 {
	i, found := slices.BinarySearch(set, v)
	if found {
		return set
	}
	return slices.Insert(set, i, v)
}

func (r registerState) encode() State {
	var b []byte
	putSet := func(set []int64) {
		b = binary.AppendVarint(b, int64(len(set)))
		for _, v := range set {
			b = binary.AppendVarint(b, v)
		}
	}
	putSet(r.latest)
	for _, call := range r.calls {
		b = binary.AppendVarint(b, int64(call.phase))
		b = binary.AppendVarint(b, call.written)
		putSet(call.values)
	}
	return State(b)
}

func decodeRegisterState(s State, procs int) registerState {
	b := []byte(s)
	next := func() int64 {
		v, size := binary.Varint(b)
		b = b[size:]
		return v
	}
	nextSet := func() []int64 {
		set := make([]int64, next())
		for i := range set {
			set[i] = next()
		}
		return set
	}
	r := registerState{latest: nextSet(), calls: make([]registerCall, procs)}
	for i := range r.calls {
		r.calls[i] = registerCall{phase: registerPhase(next()), written: next(), values: nextSet()}
	}
	return r
}
