package timestamps

import (
	"math/rand/v2"
	"testing"

	"github.com/snapcheck/snapcheck/internal/spec"
)

// An exhaustive search of three processes is too short to take their first digit
// round its cycle. These runs are long enough. Each Label is two atomic steps.
func TestLabelsMeetTheAxiomsRoundTheirCycles(t *testing.T) {
	for n := 2; n <= 5; n++ {
		rng, axioms := rand.New(rand.NewPCG(1, uint64(n))), spec.Timestamps(n)
		state, laps := axioms.Start(), 0
		emit := func(c spec.Call, r *spec.Result) {
			next, ok, err := axioms.Next(state, spec.Event{Call: c, Result: r})
			if state = next; !ok {
				t.Fatalf("n = %d: %v returned %v: %v", n, c, r, err)
			}
		}
		labels, values, pending := make([]label, n), make([]int64, n), map[int]record{}
		for step := 1; step <= 4000; step++ {
			i := rng.IntN(1 + rng.IntN(n)) // some processes are slow
			c := spec.Call{Process: i, Method: "Label", Args: []int64{int64(step)}}
			r, begun := pending[i]
			if !begun {
				emit(c, nil)
				pending[i] = record{choose(i, labels), step}
				continue
			}
			lead := labels[sorted(labels)[n-1]].digit(0)
			labels[i], values[i] = r.label, int64(r.value)
			if lead == 4 && labels[sorted(labels)[n-1]].digit(0) == 2 {
				laps++
			}
			delete(pending, i)
			emit(c, &spec.Result{})

			scan, result := spec.Call{Process: i, Method: "Scan"}, append([]int64(nil), values...)
			for _, p := range sorted(labels) {
				result = append(result, int64(p))
			}
			emit(scan, nil)
			emit(scan, &spec.Result{Ints: result})
		}
		if laps < 2 {
			t.Errorf("n = %d: the first digit came round only %d times", n, laps)
		}
	}
}
