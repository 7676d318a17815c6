package spec_test

import (
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/snapcheck/snapcheck/internal/spec"
)

func helped(scan spec.Event, helpers []int, words ...int64) spec.Event {
	return spec.Event{Call: scan.Call, Result: &spec.Result{Ints: words, Helpers: helpers}}
}

func TestFreshHistories(t *testing.T) {
	first, second, other, scan := call(0, "Update", 0, 1), call(0, "Update", 0, 4), call(1, "Update", 0, 2), call(2, "Scan")
	prefix := []spec.Event{scan, first, returned(first), second, other, returned(other)}
	for _, test := range []struct {
		name    string
		last    spec.Event
		allowed bool
	}{
		{"an old view that had no help", helped(scan, nil, 0), true},
		{"the helper's own value", helped(scan, []int{2, 0, 0}, 4), true},
		{"a value that overwrote the helper's", helped(scan, []int{2, 0, 0}, 2), true},
		{"a value from before the helper", helped(scan, []int{2, 0, 0}, 1), false},
		{"the initial value, with help", helped(scan, []int{1, 0, 0}, 0), false},
		{"a helper that has not been called", helped(scan, []int{0, 2, 0}, 2), false},
	} {
		a := spec.Linearizable(spec.Fresh(spec.Snapshot(1, true), 3), 3)
		if _, n := run(t, a, append(slices.Clone(prefix), test.last)...); (n > len(prefix)) != test.allowed {
			t.Errorf("%s: accepted %d events", test.name, n)
		}
	}
}

// freshOp is an operation on a snapshot of one word. Updates write distinct values.
type freshOp struct {
	process, called, returned int
	isScan                    bool
	value                     int64
	helper                    *freshOp
}

// someOrderIsFresh reads the definition directly: in some linearization, a helped
// scan returns a value that is written no earlier than its helper's.
func someOrderIsFresh(order, rest []*freshOp) bool {
	for i, op := range rest {
		if slices.ContainsFunc(rest, func(o *freshOp) bool { return o.returned < op.called }) {
			continue
		}
		if someOrderIsFresh(append(slices.Clip(order), op), slices.Delete(slices.Clone(rest), i, i+1)) {
			return true
		}
	}
	current, writtenAt := int64(0), -1
	for i, op := range order {
		if !op.isScan {
			current, writtenAt = op.value, i
		} else if op.value != current || op.helper != nil && writtenAt < slices.Index(order, op.helper) {
			return false
		}
	}
	return len(rest) == 0
}

func TestFreshAgreesWithItsDefinition(t *testing.T) {
	const procs, operations = 3, 5
	random, verdicts := rand.New(rand.NewPCG(4, 4)), map[bool]int{}
	for range 2000 {
		var history []spec.Event
		var ops, updates []*freshOp
		var pending [procs]*freshOp
		var calls [procs]spec.Event
		for len(history) < 2*operations {
			p := random.IntN(procs)
			switch op := pending[p]; {
			case op == nil && len(ops) < operations:
				op, calls[p] = &freshOp{process: p, called: len(history), isScan: random.IntN(3) == 0}, call(p, "Scan")
				if !op.isScan {
					op.value, updates = int64(len(updates)+1), append(updates, op)
					calls[p] = call(p, "Update", 0, op.value)
				}
				pending[p], ops, history = op, append(ops, op), append(history, calls[p])
			case op != nil && op.isScan:
				helpers := make([]int, procs)
				op.value = int64(max(len(updates)-random.IntN(3), 0))
				if pick := random.IntN(len(updates) + 1); pick < len(updates) {
					op.helper = updates[pick]
					for _, u := range updates[:pick+1] {
						if u.process == op.helper.process {
							helpers[u.process]++
						}
					}
				}
				op.returned, pending[p], history = len(history), nil, append(history, helped(calls[p], helpers, op.value))
			case op != nil:
				op.returned, pending[p], history = len(history), nil, append(history, returned(calls[p]))
			}
		}
		_, n := run(t, spec.Linearizable(spec.Fresh(spec.Snapshot(1, true), procs), procs), history...)
		want := someOrderIsFresh(nil, ops)
		if verdicts[want]++; (n == len(history)) != want {
			t.Fatalf("accepted %d events of %v; the definition says %v", n, history, want)
		}
	}
	if verdicts[true] < 200 || verdicts[false] < 200 {
		t.Errorf("a lopsided sample: %v", verdicts)
	}
}
