package spec

import (
	"slices"
	"strconv"
)

// Consensus accepts the histories in which every Propose, which takes [v],
// returns the same value (agreement), and some call that has begun by then
// proposed it (validity).
func Consensus() Automaton { return agreement{method: "Propose", args: 1} }

// SharedCoin accepts the histories in which every Flip returns the same one of
// 0 and 1. It says nothing of how likely each is.
func SharedCoin() Automaton { return agreement{method: "Flip", given: []int64{0, 1}} }

// agreement decides on one of the given values, or of the calls' arguments.
type agreement struct {
	method string
	args   int
	given  []int64
}

type ballot struct {
	decided    bool
	candidates []int64 // sorted; only the decision, once there is one
}

func (b *ballot) code(w *wire) {
	w.flag(&b.decided)
	codeInts(w, &b.candidates)
}

func (a agreement) Start() State { return toWire(&ballot{candidates: a.given}) }

func (a agreement) Next(s State, e Event) (State, bool, error) {
	b := fromWire[ballot](s)
	if e.Result != nil {
		if e.Result.Failed || len(e.Result.Ints) != 1 || !slices.Contains(b.candidates, e.Result.Ints[0]) {
			return "", false, nil
		}
		return toWire(&ballot{decided: true, candidates: e.Result.Ints}), true, nil
	}
	if e.Call.Method != a.method || len(e.Call.Args) != a.args {
		return "", false, strangeCall(e.Call)
	}
	if !b.decided {
		b.candidates = append(b.candidates, e.Call.Args...)
		slices.Sort(b.candidates)
		b.candidates = slices.Compact(b.candidates)
	}
	return toWire(b), true, nil
}

// Allowed is the same for every process, so the state need not say who is idle.
func (agreement) Allowed(s State, _ int) []string {
	var keys []string
	for _, v := range fromWire[ballot](s).candidates {
		keys = append(keys, strconv.FormatInt(v, 10))
	}
	slices.Sort(keys)
	return keys
}
