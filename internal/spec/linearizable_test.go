package spec_test

import (
	"slices"
	"strings"
	"testing"

	"github.com/snapcheck/snapcheck/internal/spec"
)

func call(p int, method string, args ...int64) spec.Event {
	return spec.Event{Call: spec.Call{Process: p, Method: method, Args: args}}
}

func returned(c spec.Event, ints ...int64) spec.Event {
	return spec.Event{Call: c.Call, Result: &spec.Result{Ints: ints}}
}

func failed(c spec.Event, ints ...int64) spec.Event {
	return spec.Event{Call: c.Call, Result: &spec.Result{Ints: ints, Failed: true}}
}

// run returns how many events a accepts, and its state after them.
func run(tb testing.TB, a spec.Automaton, history ...spec.Event) (spec.State, int) {
	tb.Helper()
	s := a.Start()
	for i, e := range history {
		next, ok, err := a.Next(s, e)
		if err != nil {
			tb.Fatalf("event %d: %v", i, err)
		}
		if !ok {
			return s, i
		}
		s = next
	}
	return s, len(history)
}

var (
	update0, update1 = call(0, "Update", 1), call(1, "Update", 2)
	scan2, scan3     = call(2, "Scan"), call(3, "Scan")
)

func TestSnapshotHistories(t *testing.T) {
	write0, write1 := call(0, "Update", 1, 5), call(1, "Update", 1, -6)
	type history = []spec.Event
	for _, test := range []struct {
		name        string
		multiWriter bool
		prefix      history
		good, bad   spec.Event
	}{
		{"words start at zero", false, history{scan2}, returned(scan2, 0, 0), returned(scan2, 0, 1)},
		{"every word is returned", false, history{scan2}, returned(scan2, 0, 0), returned(scan2, 0)},
		{"a scan may not fail", false, history{scan2}, returned(scan2, 0, 0), failed(scan2, 0, 0)},
		{"an update may not fail", false, history{update0}, returned(update0), failed(update0)},
		{
			"a finished update is seen", false,
			history{update0, returned(update0), scan2},
			returned(scan2, 1, 0), returned(scan2, 0, 0),
		},
		{
			"updates are seen in order", false,
			history{scan2, update0, returned(update0), update1, returned(update1)},
			returned(scan2, 1, 0), returned(scan2, 0, 2),
		},
		{
			"a pending update, once seen, stays", false,
			history{update0, scan2, returned(scan2, 1, 0), scan3},
			returned(scan3, 1, 0), returned(scan3, 0, 0),
		},
		{
			"scans agree on the order of overlapping updates", false,
			history{update0, update1, scan2, scan3, returned(update0), returned(update1), returned(scan2, 0, 2)},
			returned(scan3, 0, 2), returned(scan3, 1, 0),
		},
		{
			"the first write to return may win, and then for good", true,
			history{write0, write1, returned(write0), returned(write1), scan2, returned(scan2, 0, 5), scan3},
			returned(scan3, 0, 5), returned(scan3, 0, -6),
		},
	} {
		t.Run(test.name, func(t *testing.T) {
			a := spec.Linearizable(spec.Snapshot(2, test.multiWriter), 4)
			if _, n := run(t, a, append(test.prefix, test.good)...); n != len(test.prefix)+1 {
				t.Errorf("the good history is rejected at event %d", n)
			}
			if _, n := run(t, a, append(test.prefix, test.bad)...); n != len(test.prefix) {
				t.Errorf("accepted %d events of the bad history, want %d", n, len(test.prefix))
			}
		})
	}
}

func TestStatesAreCanonical(t *testing.T) {
	a := spec.Linearizable(spec.Snapshot(2, false), 3)
	forward, _ := run(t, a, update0, update1, scan2)
	backward, _ := run(t, a, scan2, update1, update0)
	if forward != backward {
		t.Error("the order of adjacent calls changes the state")
	}
	if s, _ := run(t, a, scan2, returned(scan2, 0, 0)); s != a.Start() {
		t.Error("a finished scan leaves a mark on the state")
	}
}

func TestAllowed(t *testing.T) {
	a := spec.Linearizable(spec.Snapshot(2, false), 3)
	s, _ := run(t, a, scan2, update0, returned(update0), update1)
	for p, want := range [][]string{nil, {"ok"}, {"[0 0]", "[1 0]", "[1 2]"}, nil} {
		if got := spec.Allowed(a, s, p); !slices.Equal(got, want) {
			t.Errorf("process %d: got %q, want %q", p, got, want)
		}
	}
}

// bag is an object that waits and chooses: Take waits for an item, and returns any.
type bag struct{}

func (bag) Start() spec.State { return "" }

func (bag) Apply(s spec.State, c spec.Call) ([]spec.Outcome, error) {
	if c.Method == "Put" {
		return []spec.Outcome{{State: s + spec.State(rune(c.Args[0]))}}, nil
	}
	var outcomes []spec.Outcome
	for i := range len(s) {
		outcomes = append(outcomes, spec.Outcome{State: s[:i] + s[i+1:], Result: string(s[i : i+1])})
	}
	return outcomes, nil
}

func (bag) Key(c spec.Call, r spec.Result) string {
	if c.Method == "Put" {
		return ""
	}
	return string(rune(r.Ints[0]))
}

func TestCallsMayWaitAndChoose(t *testing.T) {
	a := spec.Linearizable(bag{}, 2)
	take, putA, putB := call(0, "Take"), call(1, "Put", 'a'), call(1, "Put", 'b')
	for _, test := range []struct {
		history []spec.Event
		want    []string
	}{
		{[]spec.Event{take}, nil},
		{[]spec.Event{take, putA}, []string{"a"}},
		{[]spec.Event{putA, returned(putA), putB, returned(putB), take}, []string{"a", "b"}},
		{[]spec.Event{putA, returned(putA), putB, take, returned(take, 'b'), take}, []string{"a"}},
	} {
		s, n := run(t, a, test.history...)
		if got := spec.Allowed(a, s, 0); n != len(test.history) || !slices.Equal(got, test.want) {
			t.Errorf("after %d events of %v: Take may return %q, want %q", n, test.history, got, test.want)
		}
	}
}

func TestSenselessEventsAreErrors(t *testing.T) {
	a := spec.Linearizable(spec.Snapshot(2, true), 3)
	s, _ := run(t, a, scan2)
	for want, e := range map[string]spec.Event{
		"not one of the 3":        scan3,
		"before its last call":    scan2,
		"without a call":          returned(update0),
		"no operation Pop":        call(0, "Pop"),
		"Update with 1 arguments": update0,
		"word 2":                  call(0, "Update", 2, 1),
	} {
		if _, ok, err := a.Next(s, e); ok || err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%v: got %v, %v; want an error with %q", e.Call, ok, err, want)
		}
	}
}
