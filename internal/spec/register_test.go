package spec_test

import (
	"math"
	"math/rand/v2"
	"slices"
	"strconv"
	"testing"

	"github.com/snapcheck/snapcheck/internal/spec"
)

const registerProcs = 3

var registerDomain = []int64{0, 1, 2, 3}

// registerLadder has the specs from the weakest, each with its definition.
var registerLadder = []struct {
	name       string
	automaton  spec.Automaton
	definition func([]registerOp) bool
}{
	{"safe", spec.SafeRegister(registerProcs, registerDomain), isSafeRegister},
	{"regular", spec.RegularRegister(registerProcs), isRegularRegister},
	{"atomic", spec.Linearizable(spec.Register(), registerProcs), func(ops []registerOp) bool { return isAtomicRegister(ops[1:], 0) }},
}

func TestRegisterHistories(t *testing.T) {
	const none, safe, regular, atomic = 0, 1, 2, 3 // how many rungs accept
	w1, w2, other := call(0, "Write", 1), call(0, "Write", 2), call(2, "Write", 2)
	r, s := call(1, "Read"), call(2, "Read")
	for name, test := range map[string]struct {
		rungs   int
		history []spec.Event
	}{
		"starts at 0":          {atomic, []spec.Event{r, returned(r, 0)}},
		"a future value":       {none, []spec.Event{r, returned(r, 1), w1}},
		"a stale value":        {none, []spec.Event{w1, returned(w1), r, returned(r, 0)}},
		"old, then new":        {atomic, []spec.Event{w1, r, returned(r, 0), r, returned(r, 1)}},
		"new, then old":        {regular, []spec.Event{w1, r, returned(r, 1), s, returned(s, 0)}},
		"spans two writes":     {atomic, []spec.Event{r, w1, returned(w1), w2, returned(w2), returned(r, 1)}},
		"never written":        {safe, []spec.Event{r, w1, returned(w1), returned(r, 3)}},
		"overwritten":          {safe, []spec.Event{w1, returned(w1), w2, r, returned(r, 0)}},
		"outside the domain":   {none, []spec.Event{w1, r, returned(r, 4)}},
		"a failed read":        {none, []spec.Event{r, failed(r, 0)}},
		"a failed write":       {none, []spec.Event{w1, failed(w1)}},
		"two writers in turn":  {none, []spec.Event{w1, returned(w1), other, returned(other), r, returned(r, 1)}},
		"two writers together": {regular, []spec.Event{w1, other, returned(w1), returned(other), r, returned(r, 1), r, returned(r, 2)}},
	} {
		for rung, l := range registerLadder {
			if _, got := runRegister(t, l.automaton, test.history); got != (rung < test.rungs) {
				t.Errorf("%s: %s accepts: %v", name, l.name, got)
			}
		}
	}
}

func TestSafeRegisterWithoutADomain(t *testing.T) {
	a, r := spec.SafeRegister(2, nil), call(1, "Read")
	if _, ok := runRegister(t, a, []spec.Event{call(0, "Write", 1), r, returned(r, -77)}); !ok {
		t.Error("an overlapping read must be free to return anything")
	}
	if _, ok := runRegister(t, a, []spec.Event{r, returned(r, -77)}); ok {
		t.Error("a read on its own must return 0")
	}
}

func TestRegistersRefuseSenselessEvents(t *testing.T) {
	for _, l := range registerLadder {
		for _, e := range []spec.Event{call(0, "Scan"), call(0, "Write"), call(registerProcs, "Read"), returned(call(0, "Read"), 0)} {
			if _, _, err := l.automaton.Next(l.automaton.Start(), e); err == nil {
				t.Errorf("%s takes %v", l.name, e)
			}
		}
	}
}

func runRegister(t *testing.T, a spec.Automaton, history []spec.Event) (spec.State, bool) {
	t.Helper()
	s, accepted := run(t, a, history...)
	return s, accepted == len(history)
}

const registerPending = math.MaxInt

type registerOp struct {
	write    bool
	value    int64
	from, to int
}

// registerOps starts with a write of the initial value, and drops pending reads.
func registerOps(history []spec.Event) []registerOp {
	ops, current := []registerOp{{write: true, from: -2, to: -1}}, map[int]int{}
	for at, e := range history {
		if e.Result == nil {
			current[e.Call.Process] = len(ops)
			ops = append(ops, registerOp{write: e.Call.Method == "Write", from: at, to: registerPending})
		}
		op := &ops[current[e.Call.Process]]
		if op.write {
			op.value = e.Call.Args[0]
		}
		if e.Result != nil {
			if op.to = at; !op.write {
				op.value = e.Result.Ints[0]
			}
		}
	}
	return slices.DeleteFunc(ops, func(op registerOp) bool { return !op.write && op.to == registerPending })
}

func isRegularRead(ops []registerOp, read registerOp) bool {
	return slices.ContainsFunc(ops, func(w registerOp) bool {
		between := func(x registerOp) bool { return x.write && w.to < x.from && x.to < read.from }
		return w.write && w.value == read.value && w.from < read.to && !slices.ContainsFunc(ops, between)
	})
}

func isRegularRegister(ops []registerOp) bool {
	return !slices.ContainsFunc(ops, func(op registerOp) bool { return !op.write && !isRegularRead(ops, op) })
}

func isSafeRegister(ops []registerOp) bool {
	return !slices.ContainsFunc(ops, func(op registerOp) bool {
		overlaps := slices.ContainsFunc(ops, func(w registerOp) bool { return w.write && w.from < op.to && op.from < w.to })
		return !op.write && !isRegularRead(ops, op) && (!overlaps || !slices.Contains(registerDomain, op.value))
	})
}

// isAtomicRegister tries every order. A pending write can always go last.
func isAtomicRegister(ops []registerOp, value int64) bool {
	for i, op := range ops {
		first := !slices.ContainsFunc(ops, func(x registerOp) bool { return x.to < op.from })
		if first && (op.write || op.value == value) && isAtomicRegister(slices.Concat(ops[:i], ops[i+1:]), op.value) {
			return true
		}
	}
	return len(ops) == 0
}

// nextRegisterEvent is a random event. A read may return a value outside the domain.
func nextRegisterEvent(rng *rand.Rand, history []spec.Event) spec.Event {
	p := rng.IntN(registerProcs)
	for _, e := range slices.Backward(history) {
		if e.Call.Process != p {
			continue
		}
		if e.Result != nil {
			break
		}
		if e.Call.Method == "Write" {
			return returned(e)
		}
		return returned(e, rng.Int64N(5))
	}
	if rng.IntN(2) == 0 {
		return call(p, "Read")
	}
	return call(p, "Write", rng.Int64N(3))
}

func TestRegistersAgreeWithTheirDefinitions(t *testing.T) {
	for _, l := range registerLadder {
		rng, verdicts := rand.New(rand.NewPCG(1, 2)), map[bool]int{}
		for range 400 {
			var history []spec.Event
			for range 24 {
				e := nextRegisterEvent(rng, history)
				longer := append(slices.Clone(history), e)
				want := l.definition(registerOps(longer))
				if _, got := runRegister(t, l.automaton, longer); got != want {
					t.Fatalf("%s accepts %v: %v", l.name, registerOps(longer), got)
				}
				if e.Result != nil && e.Call.Method == "Read" {
					verdicts[want]++
					s, _ := runRegister(t, l.automaton, history)
					if allowed := spec.Allowed(l.automaton, s, e.Call.Process); slices.Contains(allowed, strconv.FormatInt(e.Result.Ints[0], 10)) != want {
						t.Fatalf("%s allows %v at the end of %v", l.name, allowed, registerOps(longer))
					}
				}
				if want {
					history = longer
				}
			}
			checkRegisterSwaps(t, l.automaton, history)
		}
		if verdicts[true] < 200 || verdicts[false] < 200 {
			t.Errorf("%s: the verdicts are lopsided: %v", l.name, verdicts)
		}
	}
}

// checkRegisterSwaps tests what the reduction relies on, in an accepted history:
// adjacent calls commute, and longer operations are accepted too.
func checkRegisterSwaps(t *testing.T, a spec.Automaton, history []spec.Event) {
	t.Helper()
	for i := 1; i < len(history); i++ {
		x, y := history[i-1], history[i]
		if x.Call.Process == y.Call.Process || x.Result == nil && y.Result != nil {
			continue
		}
		swapped := slices.Clone(history)
		swapped[i-1], swapped[i] = y, x
		if _, ok := runRegister(t, a, swapped); !ok {
			t.Fatalf("swapping event %d of %v with the one before is rejected", i, registerOps(history))
		}
		before, _ := runRegister(t, a, history[:i+1])
		if after, _ := runRegister(t, a, swapped[:i+1]); x.Result == nil && before != after {
			t.Fatalf("call %d of %v does not commute with the one before", i, registerOps(history))
		}
	}
}
