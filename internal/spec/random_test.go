package spec_test

import (
	"fmt"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/anishathalye/porcupine"

	"github.com/snapcheck/snapcheck/internal/spec"
)

// workload describes random snapshot histories.
type workload struct {
	procs, words, ops int
	multiWriter       bool
}

func (w workload) automaton() spec.Automaton {
	return spec.Linearizable(spec.Snapshot(w.words, w.multiWriter), w.procs)
}

func (w workload) randomCall(rng *rand.Rand, p int) spec.Event {
	switch v := rng.Int64N(4); {
	case rng.IntN(2) == 0:
		return call(p, "Scan")
	case w.multiWriter:
		return call(p, "Update", rng.Int64N(int64(w.words)), v)
	default:
		return call(p, "Update", v)
	}
}

// perform returns the memory after c, leaving the old one as it is.
func perform(memory []int64, c spec.Call) []int64 {
	memory = slices.Clone(memory)
	switch len(c.Args) {
	case 1:
		memory[c.Process] = c.Args[0]
	case 2:
		memory[c.Args[0]] = c.Args[1]
	}
	return memory
}

// history is complete and linearizable: it comes from running an atomic object.
func (w workload) history(rng *rand.Rand) []spec.Event {
	const phases = 3 // call, take effect, return
	var history []spec.Event
	memory := make([]int64, w.words)
	current, steps := make([]spec.Event, w.procs), make([]int, w.procs)
	for len(history) < 2*w.procs*w.ops {
		p := rng.IntN(w.procs)
		if steps[p] == phases*w.ops {
			continue
		}
		switch steps[p] % phases {
		case 0:
			current[p] = w.randomCall(rng, p)
			history = append(history, current[p])
		case 1:
			memory = perform(memory, current[p].Call)
			current[p] = returned(current[p], slices.Clone(memory)...)
		case 2:
			history = append(history, current[p])
		}
		steps[p]++
	}
	return history
}

// corrupt gives one scan a word from another moment, which may or may not be allowed.
func corrupt(rng *rand.Rand, history []spec.Event) {
	var scans, all [][]int64
	for _, e := range history {
		if e.Result != nil {
			all = append(all, e.Result.Ints)
			if e.Call.Method == "Scan" {
				scans = append(scans, e.Result.Ints)
			}
		}
	}
	if len(scans) > 0 {
		k := rng.IntN(len(scans[0]))
		scans[rng.IntN(len(scans))][k] = all[rng.IntN(len(all))][k]
	}
}

func (w workload) porcupineAccepts(history []spec.Event) bool {
	model := porcupine.Model{
		Init: func() any { return make([]int64, w.words) },
		Step: func(state, input, output any) (bool, any) {
			memory, c := state.([]int64), input.(spec.Call)
			return c.Method != "Scan" || slices.Equal(memory, output.([]int64)), perform(memory, c)
		},
		Equal: func(a, b any) bool { return slices.Equal(a.([]int64), b.([]int64)) },
	}
	var operations []porcupine.Operation
	calledAt := make([]int64, w.procs)
	for now, e := range history {
		if e.Result == nil {
			calledAt[e.Call.Process] = int64(now)
			continue
		}
		operations = append(operations, porcupine.Operation{
			Input: e.Call, Call: calledAt[e.Call.Process],
			Output: e.Result.Ints, Return: int64(now),
		})
	}
	return porcupine.CheckOperations(model, operations)
}

func TestAgreesWithPorcupine(t *testing.T) {
	const histories = 500
	for _, w := range []workload{{2, 2, 5, false}, {4, 4, 3, false}, {3, 1, 3, true}, {4, 2, 3, true}} {
		a := w.automaton() // shared by parallel tests, as it is by the search's workers
		for seed := range uint64(3) {
			t.Run(fmt.Sprintf("%+v/seed=%d", w, seed), func(t *testing.T) {
				t.Parallel()
				rng := rand.New(rand.NewPCG(seed, 0))
				rejected := 0
				for i := range histories {
					history := w.history(rng)
					if _, n := run(t, a, history...); n != len(history) {
						t.Fatalf("history %d is atomic, but is rejected at event %d", i, n)
					}
					corrupt(rng, history)
					_, n := run(t, a, history...)
					accepted := n == len(history)
					if accepted != w.porcupineAccepts(history) {
						t.Fatalf("corrupted history %d: accepted is %v, and Porcupine disagrees", i, accepted)
					}
					if !accepted {
						rejected++
					}
				}
				if rejected < histories/10 || rejected > histories*9/10 {
					t.Errorf("%d of %d histories are bad: too one-sided to test both verdicts", rejected, histories)
				}
			})
		}
	}
}

func BenchmarkNext(b *testing.B) {
	type transition struct {
		from  spec.State
		event spec.Event
	}
	for _, w := range []workload{{2, 2, 5, true}, {3, 3, 2, false}, {3, 2, 2, true}, {4, 4, 2, false}} {
		a := w.automaton()
		rng := rand.New(rand.NewPCG(1, 0))
		var transitions []transition
		for range 500 {
			history := w.history(rng)
			for i, e := range history {
				from, _ := run(b, a, history[:i]...)
				transitions = append(transitions, transition{from, e})
			}
		}
		b.Run(fmt.Sprintf("%+v", w), func(b *testing.B) {
			b.ReportAllocs()
			b.RunParallel(func(pb *testing.PB) {
				for i := 0; pb.Next(); i++ {
					next := transitions[i%len(transitions)]
					if _, ok, err := a.Next(next.from, next.event); !ok {
						b.Errorf("an atomic history is rejected: %v", err)
						return
					}
				}
			})
		})
	}
}
