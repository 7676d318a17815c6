package spec

import "encoding/binary"

// wire carries a record to or from a State. One method of the record lists its
// fields for both directions, so that the two cannot differ.
type wire struct {
	bytes   []byte
	reading bool
}

type wired[T any] interface {
	*T
	code(*wire)
}

func toWire[T any, P wired[T]](record P) State {
	var w wire
	record.code(&w)
	return State(w.bytes)
}

func fromWire[T any, P wired[T]](s State) P {
	record := P(new(T))
	record.code(&wire{bytes: []byte(s), reading: true})
	return record
}

func codeInt[T int | int64](w *wire, v *T) {
	if !w.reading {
		w.bytes = binary.AppendVarint(w.bytes, int64(*v))
		return
	}
	read, size := binary.Varint(w.bytes)
	*v, w.bytes = T(read), w.bytes[size:]
}

func (w *wire) flag(b *bool) {
	bit := 0
	if *b {
		bit = 1
	}
	codeInt(w, &bit)
	*b = bit == 1
}

func (w *wire) state(s *State) {
	size := len(*s)
	if codeInt(w, &size); w.reading {
		*s, w.bytes = State(w.bytes[:size]), w.bytes[size:]
	} else {
		w.bytes = append(w.bytes, *s...)
	}
}

// codeList reads an empty list as nil.
func codeList[T any](w *wire, list *[]T, item func(*T)) {
	size := len(*list)
	if codeInt(w, &size); w.reading && size > 0 {
		*list = make([]T, size)
	}
	for i := range *list {
		item(&(*list)[i])
	}
}

func codeInts[T int | int64](w *wire, list *[]T) {
	codeList(w, list, func(v *T) { codeInt(w, v) })
}
