package spec_test

import (
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/snapcheck/snapcheck/internal/spec"
)

// interval is an operation, with the positions of its call and return.
type interval struct {
	spec.Call
	from, to int
	result   []int64
}

const stillPending = math.MaxInt

func (a interval) precedes(b interval) bool { return a.to < b.from }

func intervalsOf(history []spec.Event) []interval {
	var all []interval
	pending := map[int]int{}
	for i, e := range history {
		if p := e.Call.Process; e.Result == nil {
			pending[p], all = len(all), append(all, interval{Call: e.Call, from: i, to: stillPending})
		} else {
			all[pending[p]].to, all[pending[p]].result = i, e.Result.Ints
		}
	}
	return all
}

// orderOf is a relation on operations: a bit for each one before this one.
type orderOf []uint32

func precedenceOf(ops []interval) orderOf {
	order := make(orderOf, len(ops))
	for i, a := range ops {
		for j, b := range ops {
			if a.precedes(b) {
				order[j] |= 1 << i
			}
		}
	}
	return order
}

// closes makes the relation transitive, and reports whether it is irreflexive.
func (o orderOf) closes() bool {
	for k := range o {
		for j := range o {
			if o[j]>>k&1 == 1 {
				o[j] |= o[k]
			}
		}
	}
	for j := range o {
		if o[j]>>j&1 == 1 {
			return false
		}
	}
	return true
}

// weakCounterDefinition tries every set of changes before every read.
func weakCounterDefinition(ops []interval) bool {
	var changes uint32
	var reads []int
	for i, op := range ops {
		if op.Method != "Read" {
			changes |= 1 << i
		} else if op.to != stillPending {
			reads = append(reads, i)
		}
	}
	sum := func(set uint32) (total int64) {
		for i, op := range ops {
			total += int64(set>>i&1) * map[string]int64{"Increment": 1, "Decrement": -1}[op.Method]
		}
		return total
	}
	var try func(order orderOf, left []int) bool
	try = func(order orderOf, left []int) bool {
		if len(left) == 0 {
			return !slices.ContainsFunc(reads, func(r int) bool { return sum(order[r]) != ops[r].result[0] })
		}
		r, free := left[0], changes&^order[left[0]]
		for set := free; ; set = (set - 1) & free {
			more := slices.Clone(order)
			if more[r] |= set; sum(more[r]) == ops[r].result[0] && more.closes() && try(more, left[1:]) {
				return true
			} else if set == 0 {
				return false
			}
		}
	}
	return try(precedenceOf(ops), reads)
}

// timestampsDefinition tries every label for every value that a scan returned.
func timestampsDefinition(n int, ops []interval) bool {
	var labels, scans []interval
	for p := range n {
		labels = append(labels, interval{Call: spec.Call{Process: p, Args: []int64{0}}, from: -2, to: -1})
	}
	for _, op := range ops {
		if op.Method == "Label" {
			labels = append(labels, op)
		} else if op.to != stillPending {
			scans = append(scans, op)
		}
	}
	var try func(picked []int) bool // picked[s*n+p] is the label of p in scan s
	try = func(picked []int) bool {
		if len(picked) == n*len(scans) {
			order := precedenceOf(labels)
			for s, scan := range scans {
				for i := n + 1; i < 2*n; i++ {
					order[picked[s*n+int(scan.result[i])]] |= 1 << picked[s*n+int(scan.result[i-1])]
				}
			}
			return order.closes()
		}
		scan, p := scans[len(picked)/n], len(picked)%n
		for k, l := range labels {
			fits := l.Process == p && l.Args[0] == scan.result[p] && l.from < scan.to &&
				!slices.ContainsFunc(labels, func(m interval) bool { return m.Process == p && l.precedes(m) && m.precedes(scan) })
			for s, earlier := range scans[:len(picked)/n] {
				fits = fits && (!earlier.precedes(scan) || picked[s*n+p] <= k)
			}
			if fits && try(append(slices.Clone(picked), k)) {
				return true
			}
		}
		return false
	}
	return try(nil)
}

func agreementDefinition(ops []interval, valid func(decider interval) bool) bool {
	done := slices.DeleteFunc(slices.Clone(ops), func(op interval) bool { return op.to == stillPending })
	return !slices.ContainsFunc(done, func(op interval) bool { return op.result[0] != done[0].result[0] || !valid(op) })
}

type application struct {
	automaton  spec.Automaton
	procs      int
	call       func(rng *rand.Rand, p int) spec.Event
	result     func(rng *rand.Rand, method string) []int64
	definition func([]interval) bool
}

func applications() map[string]application {
	below3 := func(rng *rand.Rand, _ string) []int64 { return []int64{rng.Int64N(3)} }
	return map[string]application{
		"consensus": {
			spec.Consensus(), 3, func(rng *rand.Rand, p int) spec.Event { return call(p, "Propose", rng.Int64N(3)) }, below3,
			func(ops []interval) bool {
				return agreementDefinition(ops, func(d interval) bool {
					return slices.ContainsFunc(ops, func(op interval) bool { return op.Args[0] == d.result[0] && op.from < d.to })
				})
			},
		},
		"shared-coin": {
			spec.SharedCoin(), 3, func(_ *rand.Rand, p int) spec.Event { return call(p, "Flip") }, below3,
			func(ops []interval) bool {
				return agreementDefinition(ops, func(d interval) bool { return d.result[0] < 2 })
			},
		},
		"weak-counter": {
			spec.WeakCounter(4), 4,
			func(rng *rand.Rand, p int) spec.Event {
				return call(p, []string{"Increment", "Decrement", "Read", "Read"}[rng.IntN(4)])
			},
			func(rng *rand.Rand, method string) []int64 {
				return map[string][]int64{"Read": {rng.Int64N(7) - 3}}[method]
			},
			weakCounterDefinition,
		},
		"timestamps": {
			spec.Timestamps(3), 3,
			func(rng *rand.Rand, p int) spec.Event {
				return []spec.Event{call(p, "Scan"), call(p, "Label", rng.Int64N(2))}[rng.IntN(2)]
			},
			func(rng *rand.Rand, method string) []int64 {
				result := []int64{rng.Int64N(2), rng.Int64N(2), rng.Int64N(2)}
				for _, p := range rng.Perm(3) {
					result = append(result, int64(p))
				}
				return map[string][]int64{"Scan": result}[method]
			},
			func(ops []interval) bool { return timestampsDefinition(3, ops) },
		},
	}
}

// grow compares the automaton with the definition on each of many random events,
// and returns the history of those that both accept.
func (a application) grow(t *testing.T, rng *rand.Rand, verdicts map[bool]int) []spec.Event {
	t.Helper()
	var history []spec.Event
	s, pending := a.automaton.Start(), map[int]spec.Event{}
	for tries := 0; len(history) < 20 && tries < 150; tries++ {
		p := rng.IntN(a.procs)
		e := a.call(rng, p)
		if c, ok := pending[p]; ok {
			e = returned(c, a.result(rng, c.Call.Method)...)
		}
		next, ok, err := a.automaton.Next(s, e)
		if want := a.definition(intervalsOf(append(history, e))); err != nil || ok != want {
			t.Fatalf("got %v, %v, want %v for %v", ok, err, want, intervalsOf(append(history, e)))
		}
		if verdicts[ok]++; !ok {
			continue
		}
		if s, history, pending[p] = next, append(history, e), e; e.Result != nil {
			delete(pending, p)
		}
	}
	return history
}

func TestApplicationsAgreeWithTheirDefinitions(t *testing.T) {
	for name, a := range applications() {
		t.Run(name, func(t *testing.T) {
			rng, verdicts := rand.New(rand.NewPCG(5, 1)), map[bool]int{}
			for range 300 {
				a.checkSwaps(t, a.grow(t, rng, verdicts))
			}
			if min(verdicts[true], verdicts[false]) < 1000 {
				t.Errorf("too one-sided: %v", verdicts)
			}
		})
	}
}

// checkSwaps tests what the reduction needs of an accepted history: adjacent calls
// commute, and it stays accepted if a call comes earlier or a return later.
func (a application) checkSwaps(t *testing.T, history []spec.Event) {
	t.Helper()
	s := a.automaton.Start()
	for i := 1; i < len(history); i++ {
		first, second := history[i-1], history[i]
		if first.Call.Process != second.Call.Process && (first.Result != nil || second.Result == nil) {
			swapped := slices.Clone(history)
			swapped[i-1], swapped[i] = second, first
			if _, accepted := run(t, a.automaton, swapped...); accepted < len(swapped) {
				t.Fatalf("swapping at %d rejects %v", i, intervalsOf(history))
			}
			after := func(x, y spec.Event) spec.State {
				middle, _, _ := a.automaton.Next(s, x)
				end, _, _ := a.automaton.Next(middle, y)
				return end
			}
			if first.Result == nil && after(first, second) != after(second, first) {
				t.Fatalf("the calls at %d do not commute in %v", i, intervalsOf(history))
			}
		}
		s, _, _ = a.automaton.Next(s, first)
	}
}
