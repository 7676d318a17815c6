package check

import (
	"slices"

	"github.com/snapcheck/snapcheck/internal/explain"
	"github.com/snapcheck/snapcheck/internal/machine"
	"github.com/snapcheck/snapcheck/internal/process"
	"github.com/snapcheck/snapcheck/internal/results"
)

// maxLaps is how often a cycle is run in wait for the state to repeat. The first
// laps may still overwrite values that the code keeps but never uses.
const maxLaps = 16

// playCycle runs the cycle until a lap ends in a state seen before, which proves
// that it can go on for ever. The trace shows only the first lap.
func (r *replayer) playCycle() error {
	r.trace.CycleFrom = r.clock + 1
	victim, moving, fits := r.victim()
	seen := []string{r.run.State()}
	var shown results.Trace
	var current []int
	for lap := range maxLaps {
		for _, turn := range r.schedule.cycle {
			if err := r.take(turn); err != nil {
				return err
			}
		}
		if lap == 0 {
			shown, current = *r.trace, slices.Clone(r.current)
			shown.Operations = slices.Clone(shown.Operations)
		}
		if state := r.run.State(); !slices.Contains(seen, state) {
			seen = append(seen, state)
			continue
		}
		if *r.trace, r.current = shown, current; fits {
			r.violate(r.schedule.property, func() explain.Finding { return explain.Cycle(r.trace, r.current[victim], moving) })
		}
		break
	}
	return nil
}

// victim is a process that moves on the cycle and never returns. It also reports
// who moves, and whether the cycle is of the kind that the property forbids.
func (r *replayer) victim() (int, []bool, bool) {
	n := r.trace.Processes
	moves, returns := make([]bool, n), make([]bool, n)
	for _, turn := range r.schedule.cycle {
		if turn.Process < 0 || turn.Process >= n {
			return 0, nil, false
		}
		moves[turn.Process] = true
		returns[turn.Process] = returns[turn.Process] || turn.Kind == machine.ReturnTurn
	}
	victim, movers, fair := -1, 0, true
	for p := range n {
		if moves[p] {
			movers++
		}
		if moves[p] && !returns[p] && victim < 0 {
			victim = p
		}
		fair = fair && (moves[p] || r.run.Next(p) == process.Idle)
	}
	standstill := !slices.Contains(returns, true)
	return victim, moves, victim >= 0 && map[string]bool{
		results.WaitFree:        true,
		results.LockFree:        standstill,
		results.ObstructionFree: movers == 1,
		results.DeadlockFree:    standstill && fair,
		results.StarvationFree:  fair,
	}[r.schedule.property]
}
