package spec_test

import (
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/snapcheck/snapcheck/internal/spec"
)

// scripted reads a history such as "0:Label:5 1:Scan 0= 1=5,0,1,0", in which an
// item is a process's call with its arguments, or its return with the results.
func scripted(t *testing.T, script string) []spec.Event {
	t.Helper()
	numbers := func(list string) (ints []int64) {
		for item := range strings.FieldsFuncSeq(list, func(r rune) bool { return r == ',' }) {
			v, err := strconv.ParseInt(item, 10, 64)
			if err != nil {
				t.Fatal(err)
			}
			ints = append(ints, v)
		}
		return ints
	}
	var history []spec.Event
	pending := map[int]spec.Event{}
	for item := range strings.FieldsSeq(script) {
		switch p, rest := int(item[0]-'0'), item[2:]; {
		case item[1] == ':':
			method, args, _ := strings.Cut(rest, ":")
			pending[p] = call(p, method, numbers(args)...)
			history = append(history, pending[p])
		case rest == "error":
			history = append(history, failed(pending[p], 0))
		default:
			history = append(history, returned(pending[p], numbers(rest)...))
		}
	}
	return history
}

func TestApplicationHistories(t *testing.T) {
	consensus, coin, counter := spec.Consensus(), spec.SharedCoin(), spec.WeakCounter(4)
	two, three := spec.Timestamps(2), spec.Timestamps(3)
	for _, c := range []struct {
		name      string
		automaton spec.Automaton
		prefix    string
		good, bad string // two endings; only the last event of bad is rejected
		allowed   string // what the explanation offers in place of that event
	}{
		{"agreement", consensus, "0:Propose:0 1:Propose:1 0=1", "1=1", "1=0", "1"},
		{"validity", consensus, "0:Propose:1 1:Propose:1", "0=1", "0=0", "1"},
		{"a proposal comes too late", consensus, "0:Propose:0 0=0 1:Propose:1", "1=0", "1=1", "0"},
		{"no errors", consensus, "0:Propose:0", "0=0", "0=error", "0"},
		{"one side", coin, "0:Flip 1:Flip 1=0", "0=0", "0=1", "0"},
		{"two sides", coin, "0:Flip", "0=1", "0=2", "0 or 1"},

		{"a finished change counts", counter, "0:Increment 0= 1:Read", "1=1", "1=0", "1"},
		{"concurrent reads disagree", counter, "0:Increment 1:Decrement 2:Read 3:Read 2=1", "3=-1", "3=2", "-1 or 0 or 1"},
		{"successive reads agree", counter, "0:Increment 1:Decrement 2:Read 2=1 3:Read", "3=0", "3=-1", "0 or 1"},
		{"successive changes count in order", counter, "2:Read 0:Increment 0= 1:Decrement", "2=0", "2=-1", "0 or 1"},
		{"order passes through a read", counter, "3:Read 0:Increment 2:Read 2=1 1:Decrement", "3=0", "3=-1", "0 or 1"},
		{"a counter cannot fail", counter, "0:Read", "0=0", "0=error", "0"},

		{"precedence", two, "1:Label:7 1= 0:Label:5 0= 0:Scan", "0=5,7,1,0", "0=5,7,0,1", "([5 7], [1 0])"},
		{"regularity", two, "0:Label:5 0= 1:Scan", "1=5,0,1,0", "1=0,0,0,1", "([5 0], [1 0])"},
		{"monotonicity", two, "0:Label:5 1:Scan 1=5,0,1,0 1:Scan", "1=5,0,1,0", "1=0,0,0,1", "([5 0], [1 0])"},
		{"consistency", two, "0:Scan 1:Scan 0=0,0,1,0", "1=0,0,1,0", "1=0,0,0,1", "([0 0], [1 0])"},
		{"an order lists everyone", two, "0:Scan", "0=0,0,0,1", "0=0,0,1,1", "([0 0], [0 1]) or ([0 0], [1 0])"},
		{
			"order passes through a label that is gone", three,
			"0:Label:1 1:Label:2 1= 2:Scan 2=1,2,0,2,0,1 1:Label:3 1= 2:Scan",
			"2=1,3,0,2,0,1", "2=1,3,0,2,1,0", "([1 3 0], [2 0 1])",
		},
	} {
		t.Run(c.name, func(t *testing.T) {
			good, bad := scripted(t, c.prefix+" "+c.good), scripted(t, c.prefix+" "+c.bad)
			if _, accepted := run(t, c.automaton, good...); accepted != len(good) {
				t.Errorf("event %d of the good history is rejected", accepted)
			}
			s, accepted := run(t, c.automaton, bad...)
			if accepted != len(bad)-1 {
				t.Fatalf("%d of the bad history's %d events are accepted", accepted, len(bad))
			}
			if got := strings.Join(spec.Allowed(c.automaton, s, bad[accepted].Call.Process), " or "); got != c.allowed {
				t.Errorf("allowed %s, want %s", got, c.allowed)
			}
		})
	}
}

func TestApplicationsRefuseStrangeCalls(t *testing.T) {
	for _, a := range []spec.Automaton{spec.Consensus(), spec.SharedCoin(), spec.WeakCounter(1), spec.Timestamps(1)} {
		if _, _, err := a.Next(a.Start(), call(0, "Push")); err == nil {
			t.Errorf("%T takes Push", a)
		}
	}
}

func TestTimestampsForgetOldLabels(t *testing.T) {
	a, round := spec.Timestamps(2), scripted(t, "0:Label:1 0= 1:Label:1 1= 0:Scan 0=1,1,0,1")
	once, _ := run(t, a, round...)
	if thrice, _ := run(t, a, slices.Repeat(round, 3)...); once != thrice {
		t.Error("the state grows with the history")
	}
}
