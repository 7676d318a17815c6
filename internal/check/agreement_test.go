package check

import (
	"errors"
	"flag"
	"fmt"
	"maps"
	"slices"
	"strings"
	"sync"
	"sync/atomic"
	"testing"

	"github.com/snapcheck/snapcheck/algos"
	"github.com/snapcheck/snapcheck/internal/explorer"
	"github.com/snapcheck/snapcheck/internal/machine"
	"github.com/snapcheck/snapcheck/internal/randprog"
	"github.com/snapcheck/snapcheck/internal/results"
	"github.com/snapcheck/snapcheck/internal/spec"
)

type way struct {
	reduction string
	workers   int
	exact     bool
}

// allWays are the searches that must agree. The first is the reference.
var allWays = []way{{"none", 1, true}, {"on", 4, false}, {"on", 1, false}, {"on", 1, true}, {"none", 4, false}}

// waysFor gives every tenth seed all the ways, and each of the rest one reduced search.
func waysFor(seed int) []way {
	if seed%10 == 0 {
		return allWays
	}
	return []way{allWays[0], allWays[1+seed%3]}
}

// recorder is a specification that allows everything, and notes what all the
// processes have called and got whenever the last of them has finished.
type recorder struct {
	processes, events int
	mu                sync.Mutex
	finals            map[spec.State]bool
}

func (r *recorder) Start() spec.State { return spec.State(strings.Repeat("\n", r.processes-1)) }

func (r *recorder) Next(s spec.State, e spec.Event) (spec.State, bool, error) {
	lines := strings.Split(string(s), "\n")
	if e.Result == nil {
		lines[e.Call.Process] += fmt.Sprint(e.Call.Method, e.Call.Args, "\t")
	} else {
		lines[e.Call.Process] += e.Result.Text + "\t"
	}
	next := spec.State(strings.Join(lines, "\n"))
	if strings.Count(string(next), "\t") == r.events {
		r.mu.Lock()
		defer r.mu.Unlock()
		r.finals[next] = true
	}
	return next, true, nil
}

// observe checks one property, and sums up all that no way of searching may change.
func observe(t *testing.T, p plan, property string) string {
	t.Helper()
	p.properties = []string{property}
	o, _, err := p.cover(t.Context(), p.workload)
	switch {
	case errors.Is(o.cut, explorer.ErrStates) && p.options.Reduction == "none":
		t.Skip("too many states to search unreduced")
	case err != nil || o.cut != nil:
		t.Fatalf("%s: error %v, cut short by %v", property, err, o.cut)
	case o.schedule == nil:
		return fmt.Sprint("holds, with worst cases ", o.Worst)
	}
	if r, err := p.replay(o.schedule); err != nil || !r.violated {
		t.Fatalf("the counterexample to %s does not replay: %v", o.schedule.property, err)
	}
	return "violated"
}

func finalResults(t *testing.T, p plan) string {
	t.Helper()
	r := &recorder{processes: p.processes(), finals: map[spec.State]bool{}}
	for _, script := range p.workload.Scripts {
		r.events += 2 * script.Count
	}
	p.spec.snapshot = nil // the recorder cannot forget
	p.spec.automaton = func(machine.Workload, *machine.Assumptions) (spec.Automaton, error) { return r, nil }
	if observe(t, p, p.spec.property) == "violated" {
		return "a panic"
	}
	return fmt.Sprintf("%q", slices.Sorted(maps.Keys(r.finals)))
}

// agree compares the ways on each property, and returns the reference's answers.
func agree(t *testing.T, ways []way, o Options, maxStates int64, properties []string) map[string]string {
	t.Helper()
	p, err := newPlan(t.Context(), o)
	if err != nil {
		t.Fatal(err)
	}
	want := map[string]string{}
	for i, way := range ways {
		if p.maxStates = maxStates; i > 0 {
			p.maxStates *= 10 // the reference decides what is too large, and a reduced search is not always smaller
		}
		p.options.Reduction, p.options.Workers, p.options.Exact = way.reduction, way.workers, way.exact
		got := map[string]string{}
		for _, property := range properties {
			got[property] = observe(t, *p, property)
		}
		if !slices.ContainsFunc(p.workload.Scripts, isEndless) {
			got["results"] = finalResults(t, *p)
		}
		for name := range got {
			if i == 0 {
				want[name] = got[name]
			} else if got[name] != want[name] {
				t.Fatalf("%s: %+v gives\n%s\nbut %+v gives\n%s", name, way, got[name], ways[0], want[name])
			}
		}
	}
	return want
}

func TestBuiltinsAgree(t *testing.T) {
	for _, b := range algos.All() {
		t.Run(b.Name, func(t *testing.T) {
			t.Parallel()
			// The smallest size must be compared. Larger ones are, if they are quick.
			for i, flags := range []string{"-n 2 -m 1 --ops 1", "-n 2 -m 1 --ops 2", "-n 3 -m 1 --ops 1"} {
				t.Run(flags, func(t *testing.T) {
					o := optionsFor(t, b.Name, flags)
					if b.Name == "consensus" || b.Name == "shared-coin" {
						o.New = "NewLimited(n, 3)" // their usual walks are too long to take unreduced
					}
					p, err := newPlan(t.Context(), o)
					if i > 0 && (err != nil || testing.Short()) {
						t.Skip("short, or not a size of this object: ", err)
					} else if err != nil {
						t.Fatal(err)
					}
					agree(t, allWays, o, int64(min(i, 1))*10_000, []string{p.spec.property})
				})
			}
		})
	}
}

var programs = flag.Int("programs", 500, "how many random programs to compare the searches on")

func TestRandomProgramsAgree(t *testing.T) {
	finite, endless := *programs-*programs/8, *programs/8
	if testing.Short() {
		finite, endless = 150, 30
	}
	properties := append([]string{results.Linearizable}, generalProperties...)
	var mu sync.Mutex
	seen := map[string]int{}
	t.Run("seeds", func(t *testing.T) {
		for seed := range finite + endless {
			t.Run(fmt.Sprint(seed), func(t *testing.T) {
				t.Parallel()
				program := randprog.Generate(uint64(seed))
				if seed >= finite {
					program = randprog.GenerateForever(uint64(seed))
				}
				defer func() {
					if t.Failed() {
						t.Logf("workload %s\n%s", program.Workload, program.Source)
					}
				}()
				flags := fmt.Sprintf("--spec self --pid pid --bound A=%d --workload %s", 2+seed%5, program.Workload)
				if seed < finite {
					flags += " --values fresh"
				}
				// Each program takes the specification and two of the other properties.
				chosen := []string{properties[0], properties[1+seed%8], properties[1+seed/8%8]}
				answers := agree(t, waysFor(seed), optionsFor(t, writeSource(t, program.Source), flags), 30_000, slices.Compact(chosen))
				mu.Lock()
				defer mu.Unlock()
				seen["compared"]++
				for _, name := range program.Features {
					seen[name]++
				}
				for _, property := range chosen {
					// A panic counts as a violation of every property.
					if answers["results"] != "a panic" || property == results.NoPanic {
						seen[property+" "+strings.Split(answers[property], ",")[0]]++
					}
				}
			})
		}
	})
	if seen["compared"] < (finite+endless)*95/100 {
		t.Errorf("only %d programs were compared", seen["compared"])
	}
	if testing.Short() {
		return
	}
	wanted := randprog.AllFeatures()
	for _, property := range properties {
		wanted = append(wanted, property+" holds", property+" violated")
	}
	for _, name := range wanted {
		if seen[name] < 5 {
			t.Errorf("only %d programs have %s", seen[name], name)
		}
	}
}

// These programs only copy their values, so the reductions that forget values,
// drop stale views and ignore an unobserved object all apply.
func TestRandomSnapshotsAgree(t *testing.T) {
	seeds := 120
	if testing.Short() {
		seeds = 20
	}
	var holds, violated atomic.Int32
	t.Run("seeds", func(t *testing.T) {
		for seed := range seeds {
			t.Run(fmt.Sprint(seed), func(t *testing.T) {
				t.Parallel()
				program := randprog.GenerateSnapshot(uint64(seed))
				flags := fmt.Sprintf("--spec snapshot -m %d --workload %s", 1+seed%2, program.Workload)
				if agree(t, waysFor(seed), optionsFor(t, writeSource(t, program.Source), flags), 20_000, []string{results.Linearizable})[results.Linearizable] == "violated" {
					violated.Add(1)
				} else {
					holds.Add(1)
				}
			})
		}
	})
	if least := int32(seeds / 10); holds.Load() < least || violated.Load() < least {
		t.Errorf("%d hold and %d are violated, of %d", holds.Load(), violated.Load(), seeds)
	}
}
