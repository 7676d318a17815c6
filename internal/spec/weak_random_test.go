package spec_test

import (
	"fmt"
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/snapcheck/snapcheck/internal/spec"
)

// weakOperation is a call with the times of its two events.
type weakOperation struct {
	spec.Event
	start, end int
}

// weakOrder[b] has a bit for each operation that is ordered before operation b.
type weakOrder [16]uint16

// weakByDefinition tries every way to match the scans' values with updates. An
// order that fits a matching contains the closure of it and precedence, and then
// that closure fits too.
func weakByDefinition(history []spec.Event) bool {
	var ops []weakOperation
	latest := map[int]int{}
	for time, e := range history {
		if p := e.Call.Process; e.Result == nil {
			latest[p], ops = len(ops), append(ops, weakOperation{e, time, math.MaxInt})
		} else {
			ops[latest[p]].Result, ops[latest[p]].end = e.Result, time
		}
	}
	var precedence weakOrder
	for a := range ops {
		for b := range ops {
			if ops[a].end < ops[b].start {
				precedence[b] |= 1 << a
			}
		}
	}
	var match func(order weakOrder, scan, q int) bool
	match = func(order weakOrder, scan, q int) bool {
		switch {
		case scan == len(ops):
			return weakOrderFits(ops, order)
		case ops[scan].Result == nil || q == len(ops[scan].Result.Ints):
			return match(order, scan+1, 0)
		}
		value := ops[scan].Result.Ints[q]
		for u, op := range ops {
			with := order
			with[scan] |= 1 << u
			if op.Call.Process == q && slices.Equal(op.Call.Args, []int64{value}) && match(with, scan, q+1) {
				return true
			}
		}
		return value == 0 && match(order, scan, q+1)
	}
	return match(precedence, 0, 0)
}

// weakOrderFits reports whether the closure of order is irreflexive, and has each
// scan return the latest updates before it.
func weakOrderFits(ops []weakOperation, order weakOrder) bool {
	for via := range ops {
		for b := range ops {
			if order[b]>>via&1 != 0 {
				order[b] |= order[via]
			}
		}
	}
	for b, op := range ops {
		if order[b]>>b&1 != 0 {
			return false
		}
		if op.Call.Method != "Scan" || op.Result == nil {
			continue
		}
		words := make([]int64, len(op.Result.Ints))
		for a, before := range ops {
			if order[b]>>a&1 != 0 && before.Call.Method == "Update" {
				words[before.Call.Process] = before.Call.Args[0]
			}
		}
		if !slices.Equal(words, op.Result.Ints) {
			return false
		}
	}
	return true
}

// weakViews lists the results of a scan, in sorted order.
func weakViews(procs int, values int64) [][]int64 {
	if procs == 0 {
		return [][]int64{nil}
	}
	var views [][]int64
	for _, view := range weakViews(procs-1, values) {
		for v := range values {
			views = append(views, append(slices.Clone(view), v))
		}
	}
	return views
}

// weakHistory returns a random history that the definition allows. At each
// scan's return, the automaton must agree with it on every possible result.
func weakHistory(t *testing.T, rng *rand.Rand, procs int, values int64) []spec.Event {
	t.Helper()
	const operations = 9
	a, views := spec.WeakSnapshot(procs), weakViews(procs, values)
	var history []spec.Event
	pending := map[int]spec.Event{}
	for calls := 0; calls < operations || len(pending) > 0; {
		p := rng.IntN(procs)
		c, busy := pending[p]
		delete(pending, p)
		switch {
		case busy && c.Call.Method == "Update":
			history = append(history, returned(c))
		case busy:
			s, _ := run(t, a, history...)
			var allowed []spec.Event
			var keys []string
			for _, view := range views {
				e := returned(c, view...)
				want := weakByDefinition(append(history, e))
				if _, got, err := a.Next(s, e); got != want || err != nil {
					t.Fatalf("p%d returns %v after %v: got %v, %v, want %v", p, view, history, got, err, want)
				}
				if want {
					allowed, keys = append(allowed, e), append(keys, fmt.Sprint(view))
				}
			}
			if got := spec.Allowed(a, s, p); !slices.Equal(got, keys) {
				t.Fatalf("p%d after %v: Allowed is %v, want %v", p, history, got, keys)
			}
			history = append(history, allowed[rng.IntN(len(allowed))])
		case calls < operations:
			// The low processes mostly update and the high ones mostly scan, so that scans can disagree.
			if pending[p] = call(p, "Scan"); (p < 2) != (rng.IntN(8) == 0) {
				pending[p] = call(p, "Update", rng.Int64N(values))
			}
			history, calls = append(history, pending[p]), calls+1
		}
	}
	return history
}

func TestWeakSnapshotAgreesWithItsDefinition(t *testing.T) {
	const procs = 4
	rng := rand.New(rand.NewPCG(1, 2))
	a, atomic := spec.WeakSnapshot(procs), spec.Linearizable(spec.Snapshot(procs, false), procs)
	notAtomic := 0
	for i := range 600 {
		history := weakHistory(t, rng, procs, 2+int64(i%2))
		if _, accepted := run(t, atomic, history...); accepted < len(history) {
			notAtomic++
		}
		// The reduction needs calls to commute, and wider intervals to stay allowed.
		for k := 1; k < len(history); k++ {
			x, y := history[k-1], history[k]
			if x.Call.Process == y.Call.Process || (x.Result == nil && y.Result != nil) {
				continue
			}
			swapped := slices.Clone(history)
			swapped[k-1], swapped[k] = y, x
			if _, accepted := run(t, a, swapped...); accepted < len(history) {
				t.Fatalf("%v is rejected with event %d moved earlier", history, k)
			}
			before, _ := run(t, a, history[:k+1]...)
			if after, _ := run(t, a, swapped[:k+1]...); x.Result == nil && before != after {
				t.Fatalf("calls %d and %d of %v do not commute", k-1, k, history)
			}
		}
	}
	if t.Log(notAtomic, "histories are not atomic"); notAtomic == 0 {
		t.Error("no history tells the weak snapshot from the atomic one")
	}
}
