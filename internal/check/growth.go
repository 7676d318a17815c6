package check

import (
	"context"
	"errors"
	"fmt"
	"slices"

	"github.com/snapcheck/snapcheck/internal/explorer"
	"github.com/snapcheck/snapcheck/internal/machine"
	"github.com/snapcheck/snapcheck/internal/process"
)

const (
	// growthValues is how many values of one number are taken for growth without
	// limit, if ever longer runs keep finding new ones.
	growthValues = 1024
	// statesBesideGrowth is how far such code is still searched for violations.
	statesBesideGrowth = 100_000
	// quickCensus is how many local states are read in search of growth.
	quickCensus = 20_000
)

// findGrowth makes ever longer random runs, and names a register or local whose
// values keep pace with their length. It can only make a check incomplete.
func (s *search) findGrowth(ctx context.Context) (growth, err error) {
	err = s.settle(ctx, func() error {
		m := s.automata.NewStepper()
		var before map[string]int
		for moves := 32 * warmUpMoves; ctx.Err() == nil; moves *= 4 {
			err := explorer.Wander(m, s.automata.Start(), s.automata.Quotas(), explorer.EvenPace, moves)
			if _, isLimit := errors.AsType[process.Limit](err); err != nil && !isLimit {
				return err
			}
			counts, now := s.automata.Census(quickCensus), map[string]int{}
			for _, c := range counts {
				now[c.Name] = c.WidestValues
			}
			growing := slices.DeleteFunc(counts, func(c machine.Count) bool { return c.WidestValues < 2*max(before[c.Name], 4) })
			if len(growing) == 0 {
				return nil
			}
			if widest := slices.MaxFunc(growing, compareWidth); before != nil && widest.WidestValues > growthValues || err != nil {
				growth = growthOf(widest, growing)
				return nil
			}
			before = now
		}
		return context.Cause(ctx)
	})
	return growth, err
}

func compareWidth(a, b machine.Count) int { return a.WidestValues - b.WidestValues }

// growthOf prefers to name a register, since locals mostly hold copies of those.
func growthOf(widest machine.Count, counts []machine.Count) error {
	registers := slices.DeleteFunc(counts, func(c machine.Count) bool { return !c.Register || 4*c.WidestValues < widest.WidestValues })
	if len(registers) > 0 {
		widest = slices.MaxFunc(registers, compareWidth)
	}
	return fmt.Errorf("%s seems to grow without limit (%d values so far), so a workload with forever has no end; give each process a count", widest.Widest, widest.WidestValues)
}

// blameGrowth adds to the reason that a search stopped any number that took very many values.
func (s *search) blameGrowth(reason error) error {
	const many = growthValues / 4
	if s.automata == nil {
		return reason
	}
	counts := s.automata.Census(quickCensus)
	if len(counts) == 0 {
		return reason
	}
	if widest := slices.MaxFunc(counts, compareWidth); widest.WidestValues > many {
		return fmt.Errorf("%w; %s may grow without limit (%d values so far)", reason, widest.Widest, widest.WidestValues)
	}
	return reason
}
