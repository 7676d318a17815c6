package spec

import (
	"fmt"
	"slices"
)

// reading is one way to explain a history so far. There are several where a
// result does not say which operations it reflects.
type reading[T any] interface {
	wired[T]
	// begin changes the reading in place.
	begin(c Call) error
	// end lists the readings that explain a return. It may change its receiver.
	end(process int, result []int64) []*T
	// allowed lists the results that the process could return.
	allowed(process int) []string
}

// readings is the automaton whose state is every reading of the history.
type readings[T any, P reading[T]] struct{ first State }

type readingSet struct{ members []State }

func (r *readingSet) code(w *wire) { codeList(w, &r.members, w.state) }

func (a readings[T, P]) Start() State { return toWire(&readingSet{[]State{a.first}}) }

func (readings[T, P]) Next(s State, e Event) (State, bool, error) {
	var next []State
	for _, member := range fromWire[readingSet](s).members {
		switch r := fromWire[T, P](member); {
		case e.Result == nil:
			if err := r.begin(e.Call); err != nil {
				return "", false, err
			}
			next = append(next, toWire(r))
		case !e.Result.Failed:
			for _, after := range r.end(e.Call.Process, e.Result.Ints) {
				next = append(next, toWire(P(after)))
			}
		}
	}
	slices.Sort(next)
	return toWire(&readingSet{slices.Compact(next)}), len(next) > 0, nil
}

func (readings[T, P]) Allowed(s State, process int) []string {
	var keys []string
	for _, member := range fromWire[readingSet](s).members {
		keys = append(keys, fromWire[T, P](member).allowed(process)...)
	}
	slices.Sort(keys)
	return slices.Compact(keys)
}

func strangeCall(c Call) error {
	return fmt.Errorf("the specification has no operation %s with %d arguments", c.Method, len(c.Args))
}
