package explorer

import (
	"context"
	"errors"
	"slices"
	"testing"

	"github.com/snapcheck/snapcheck/internal/budget"
	"github.com/snapcheck/snapcheck/internal/process"
	"github.com/snapcheck/snapcheck/internal/reduction"
)

func searchToy(t *testing.T, m *toy, o Options) Result {
	t.Helper()
	if o.Bounds == nil {
		o.Bounds = slices.Repeat([]int{Unbounded}, len(m.programs))
	}
	result, err := Search(t.Context(), m.system(), o)
	if err != nil {
		t.Fatal(err)
	}
	return result
}

// counting writes 1 to n in turn.
func counting(at process.Location, n int) []instruction {
	var program []instruction
	for v := range process.Value(n) {
		program = append(program, write(at, v+1))
	}
	return program
}

func TestStateCounts(t *testing.T) {
	reads := []instruction{read(1), read(2), read(3)}
	for _, test := range []struct {
		name         string
		programs     [][]instruction
		all, reduced int64
	}{
		// Each process is at one of 4 places; reduced, it is before or after its operation.
		{"readers", [][]instruction{reads, reads}, 4 * 4, 2 * 2},
		{"independent writers", [][]instruction{counting(1, 59), counting(2, 59), counting(3, 59)}, 60 * 60 * 60, 60 * 60 * 60},
		// The reader ignores what it reads, so it never has to go before the write.
		{"a read that makes no difference", [][]instruction{reads, {write(2, 1)}}, 4 * 2, 2 * 2},
		// Reading 0 skips an instruction. Reduced, the reader stands inside its
		// operation in just one state, having read 0 before the write.
		{"a read that matters", [][]instruction{{jumpUnless(1, 1, 2), read(2), read(3)}, {write(1, 1)}}, 3 + 5, 2*2 + 1},
	} {
		for _, o := range []Options{{Workers: 1}, {Workers: 4}, {Workers: 1, Reduce: true}, {Workers: 4, Reduce: true}} {
			want := test.all
			if o.Reduce {
				want = test.reduced
			}
			if got := searchToy(t, &toy{programs: test.programs}, o); got.States != want || got.Finding != nil {
				t.Errorf("%s, %+v: %d states and finding %v, want %d and none", test.name, o, got.States, got.Finding, want)
			}
		}
	}
}

func TestProgress(t *testing.T) {
	spin := []instruction{jumpUnless(1, 0, 0)}
	hold := []instruction{write(1, 1), write(1, 0)}
	retry := func(v process.Value) []instruction { return []instruction{write(1, v), jumpUnless(1, v, -1)} }
	for _, test := range []struct {
		name    string
		toy     *toy
		flawed  []Flaw
		worstOf int // process 0
	}{
		{"straight code", &toy{programs: [][]instruction{hold, hold}, forever: []bool{true, true}}, nil, 2},
		{"a long loop", &toy{programs: [][]instruction{slices.Repeat([]instruction{read(1)}, 3*reduction.MaxRunSteps)}}, nil, 3 * reduction.MaxRunSteps},
		{"a spin on a finite holder", &toy{programs: [][]instruction{spin, hold}}, []Flaw{NotWaitFree, NotLockFree, NotObstructionFree}, Unbounded},
		{
			"a spin on an endless holder", &toy{programs: [][]instruction{spin, hold}, forever: []bool{false, true}},
			[]Flaw{NotWaitFree, NotLockFree, NotObstructionFree, NotStarvationFree}, Unbounded,
		},
		{
			"a retry under an endless writer", &toy{programs: [][]instruction{retry(1), {write(1, 2)}}, forever: []bool{false, true}},
			[]Flaw{NotWaitFree, NotStarvationFree}, Unbounded,
		},
		{"a livelock", &toy{programs: [][]instruction{retry(1), retry(2)}}, []Flaw{NotWaitFree, NotLockFree, NotDeadlockFree, NotStarvationFree}, Unbounded},
	} {
		for flaw := NotWaitFree; flaw <= NotStarvationFree; flaw++ {
			for _, reduce := range []bool{false, true} {
				got := searchToy(t, test.toy, Options{Reduce: reduce, Progress: []Flaw{flaw}})
				if found := got.Finding != nil; found != slices.Contains(test.flawed, flaw) || found && len(got.Finding.Cycle) == 0 {
					t.Errorf("%s, flaw %d, reduce %v: finding %v", test.name, flaw, reduce, got.Finding)
				}
				if got.Worst[0] != test.worstOf {
					t.Errorf("%s, reduce %v: worst case %d, want %d", test.name, reduce, got.Worst[0], test.worstOf)
				}
			}
		}
	}
}

func TestASpinIsUnrolledPastItsBound(t *testing.T) {
	m := &toy{programs: [][]instruction{{jumpUnless(1, 1, 0)}}}
	f := searchToy(t, m, Options{Reduce: true, Bounds: []int{7}}).Finding
	if f == nil || f.Flaw != OverBound || len(f.Path) != 1+8 {
		t.Errorf("got %+v, want a call and 8 steps", f)
	}
}

func TestRaces(t *testing.T) {
	guarded := []instruction{jumpUnless(2, 1, 2), plain(read(1))}
	for name, test := range map[string]struct {
		programs [][]instruction
		races    bool
	}{
		"two reads":                  {[][]instruction{{plain(read(1))}, {plain(read(1))}}, false},
		"two atomics":                {[][]instruction{{read(1)}, {write(1, 1)}}, false},
		"a write of the same value":  {[][]instruction{{read(2), plain(read(1))}, {read(2), write(1, 0)}}, true},
		"a flag set after the data":  {[][]instruction{guarded, {plain(write(1, 1)), write(2, 1)}}, false},
		"a flag set before the data": {[][]instruction{guarded, {write(2, 1), plain(write(1, 1))}}, true},
	} {
		for _, o := range []Options{{}, {Reduce: true}, {Reduce: true, Exact: true}} {
			o.Races = true
			if f := searchToy(t, &toy{programs: test.programs}, o).Finding; (f != nil) != test.races {
				t.Errorf("%s, %+v: finding %v", name, o, f)
			}
		}
	}
}

func TestASearchThatIsCutShortSaysSo(t *testing.T) {
	m := &toy{programs: [][]instruction{counting(1, 99), counting(2, 99), counting(3, 99)}}
	bounds := []int{Unbounded, Unbounded, Unbounded}
	cancelled, cancel := context.WithCancel(t.Context())
	cancel()
	for _, exact := range []bool{false, true} {
		if _, err := Search(cancelled, m.system(), Options{Exact: exact, Bounds: bounds}); !errors.Is(err, context.Canceled) {
			t.Errorf("exact %v, cancelled: %v", exact, err)
		}
		if _, err := Search(t.Context(), m.system(), Options{Exact: exact, Bounds: bounds, MaxStates: 1000}); !errors.Is(err, ErrStates) {
			t.Errorf("exact %v, limited states: %v", exact, err)
		}
		if _, err := Search(t.Context(), m.system(), Options{Exact: exact, Bounds: bounds, Memory: 1 << 20}); !errors.Is(err, budget.ErrMemory) {
			t.Errorf("exact %v, limited memory: %v", exact, err)
		}
	}
}
