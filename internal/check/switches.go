package check

import (
	"fmt"
	"slices"

	"github.com/snapcheck/snapcheck/internal/machine"
)

// maxCuts limits the search for the order with the fewest context switches.
const maxCuts = 1 << 20

// stride is one access, with any call and choices before it and any return after it.
type stride struct {
	turns          []machine.Turn
	register       string
	changes        bool
	calls, returns bool
	after          []int // by process, how many of its strides must come first
}

// withFewerSwitches reorders independent strides to make the fewest context
// switches. It returns nil if it cannot. The result must still be replayed.
func (f failure) withFewerSwitches() *schedule {
	strides, err := f.strides()
	if err != nil || len(strides) == 0 {
		return nil
	}
	n := len(f.schedule.workload.Scripts)
	byProcess := make([][]*stride, n)
	for i, s := range strides {
		s.after = make([]int, n)
		for q, earlier := range byProcess {
			for k, e := range earlier {
				conflict := e.register == s.register && (e.changes || s.changes)
				if conflict || e.returns && s.calls || i == len(strides)-1 {
					s.after[q] = k + 1
				}
			}
		}
		p := s.turns[0].Process
		byProcess[p] = append(byProcess[p], s)
	}
	order := fewestSwitches(byProcess, len(strides))
	if order == nil {
		return nil
	}
	calmer := *f.schedule
	calmer.path = nil
	for _, s := range order {
		calmer.path = append(calmer.path, s.turns...)
	}
	return &calmer
}

// fewestSwitches is a breadth-first search in which a process, once chosen, runs
// for as long as it may. Stopping it sooner could never save a switch.
func fewestSwitches(byProcess [][]*stride, total int) []*stride {
	type cut struct {
		done  []int
		order []*stride
	}
	seen := map[string]bool{}
	for queue := []cut{{done: make([]int, len(byProcess))}}; len(queue) > 0 && len(seen)*total < maxCuts; queue = queue[1:] {
		for p, mine := range byProcess {
			next := cut{slices.Clone(queue[0].done), slices.Clip(queue[0].order)}
			for ; next.done[p] < len(mine) && mine[next.done[p]].isReady(next.done); next.done[p]++ {
				next.order = append(next.order, mine[next.done[p]])
			}
			if len(next.order) == total {
				return next.order
			}
			if key := fmt.Sprint(next.done); !seen[key] {
				seen[key], queue = true, append(queue, next)
			}
		}
	}
	return nil
}

func (s *stride) isReady(done []int) bool {
	for q, needed := range s.after {
		if done[q] < needed {
			return false
		}
	}
	return true
}

// strides runs the path to learn what each access touches.
func (f failure) strides() ([]*stride, error) {
	run, err := f.program.NewRun(f.schedule.workload, machine.NewAssumptions(f.schedule.sharing))
	var all []*stride
	for i := 0; err == nil && i < len(f.schedule.path); i++ {
		turn := f.schedule.path[i]
		if i == 0 || !all[len(all)-1].takes(turn) {
			all = append(all, &stride{})
		}
		s := all[len(all)-1]
		s.turns = append(s.turns, turn)
		if err = run.Fits(turn); err != nil {
			break
		}
		switch turn.Kind {
		case machine.CallTurn:
			s.calls = true
			_, err = run.Call(turn.Process, turn.Method, turn.Args)
		case machine.ChoiceTurn:
			err = run.Choose(turn.Process, turn.Picks)
		case machine.AccessTurn:
			var a machine.Access
			a, err = run.Access(turn.Process)
			s.register, s.changes = a.Register, a.Before != a.After
		case machine.ReturnTurn:
			s.returns = true
			_, err = run.Return(turn.Process)
		}
	}
	return all, err
}

func (s *stride) takes(turn machine.Turn) bool {
	return turn.Process == s.turns[0].Process && !s.returns && (s.register == "" || turn.Kind != machine.AccessTurn)
}
