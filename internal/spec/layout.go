package spec

import (
	"bytes"
	"encoding/binary"
	"slices"
)

// layout describes how a set of configurations is packed into a State, as a
// sequence of ids:
//
//	header:         for each process, its pending call, or none if it is idle
//	configuration:  for each process, its call's result, or none if that call has
//	                not taken effect; then the object's state
//
// The header is common to the configurations, which follow it in byte order.
type layout struct{ procs int }

const fieldSize = 4

func (l layout) headerSize() int  { return l.procs * fieldSize }
func (l layout) configSize() int  { return (l.procs + 1) * fieldSize }
func (l layout) objectField() int { return l.procs }

// insert adds config to state and reports true, unless it is already there.
func (l layout) insert(state, config []byte) ([]byte, bool) {
	header, size := l.headerSize(), l.configSize()
	low, high := 0, (len(state)-header)/size
	for low < high {
		middle := (low + high) / 2
		switch order := bytes.Compare(state[header+middle*size:][:size], config); {
		case order < 0:
			low = middle + 1
		case order > 0:
			high = middle
		default:
			return state, false
		}
	}
	return slices.Insert(state, header+low*size, config...), true
}

// field returns id number i of a header or a configuration.
func field[T State | []byte](packed T, i int) id {
	b := packed[i*fieldSize:][:fieldSize]
	return id(b[0]) | id(b[1])<<8 | id(b[2])<<16 | id(b[3])<<24
}

func setField(packed []byte, i int, value id) {
	binary.LittleEndian.PutUint32(packed[i*fieldSize:], uint32(value))
}
