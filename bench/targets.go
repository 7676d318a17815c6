package main

import (
	"context"
	"fmt"
	"time"

	"golang.org/x/sync/errgroup"
)

func measureReach(ctx context.Context, s setup) (string, error) {
	spin, err := s.yardstickRun(ctx)
	if err != nil {
		return "", err
	}
	table := [][]string{{"Workload", "States", "Time", "Target", "Memory", "Target"}}
	for _, r := range reaches {
		m, err := fastest(ctx, s, r.workload)
		if err != nil {
			return "", err
		}
		table = append(table, r.cells(m[0], spin.wall))
	}
	return fmt.Sprintf("SPIN takes %s for %s.\n\n%s", seconds(spin.wall), code(yardstick.workload()), markdownTable(table)), nil
}

func (r reach) cells(m measurement, spin time.Duration) []string {
	limit := time.Duration(r.yardsticks) * spin
	return []string{
		code(r.workload), count(m.states), seconds(m.wall), target("under "+seconds(limit), m.wall < limit),
		mebibytes(m.peakBytes), target("under "+mebibytes(r.bytes), m.peakBytes < r.bytes),
	}
}

func measureUserCode(ctx context.Context, s setup) (string, error) {
	const user, builtIn = "./testdata/cases/handshake-a", "afek-bounded"
	table := [][]string{{"Workload", "User's states", "Built-in's states", "User's time", "Built-in's time", "Ratio", "Target"}}
	for _, size := range userSizes {
		m, err := fastest(ctx, s, user+" "+size, builtIn+" "+size)
		if err != nil {
			return "", err
		}
		ratio := m[0].wall.Seconds() / m[1].wall.Seconds()
		table = append(table, []string{
			code(size), count(m[0].states), count(m[1].states), seconds(m[0].wall), seconds(m[1].wall), times(ratio), atMost(ratio, userSlowdown),
		})
	}
	return fmt.Sprintf("%s beside %s.\n\n%s", code(user), code(builtIn), markdownTable(table)), nil
}

func measureWorkers(ctx context.Context, s setup) (string, error) {
	table := [][]string{{"Workload", "States", "1 worker", "2 workers", "Speed-up", "Target", "Two separate runs"}}
	for _, w := range parallelWorkloads {
		m, err := fastest(ctx, s, w+" --workers 1", w+" --workers 2")
		if err != nil {
			return "", err
		}
		ratio := m[0].wall.Seconds() / m[1].wall.Seconds()
		together, err := sideBySide(ctx, s, w+" --workers 1")
		if err != nil {
			return "", err
		}
		table = append(table, []string{
			code(w), count(m[1].states), seconds(m[0].wall), seconds(m[1].wall), times(ratio), atLeast(ratio, twoWorkerSpeedup),
			times(2 * m[0].wall.Seconds() / together.Seconds()),
		})
	}
	return "The last column is what the machine gains on two one-worker runs at once, which share nothing.\n\n" + markdownTable(table), nil
}

// sideBySide times two simultaneous runs of a workload.
func sideBySide(ctx context.Context, s setup, w workload) (time.Duration, error) {
	var runs errgroup.Group
	var walls [2]time.Duration
	for i := range walls {
		runs.Go(func() error {
			m, err := fastest(ctx, s, w)
			if err == nil {
				walls[i] = m[0].wall
			}
			return err
		})
	}
	err := runs.Wait()
	return max(walls[0], walls[1]), err
}

func measureScaling(ctx context.Context, s setup) (string, error) {
	m, err := fastest(ctx, s, ladder...)
	if err != nil {
		return "", err
	}
	return "Bytes are the whole process's peak, so the small rows mostly show its fixed costs.\n\n" + scalingTable(ladder, m), nil
}

func scalingTable(workloads []workload, runs []measurement) string {
	nanoseconds := func(m measurement) float64 { return float64(m.wall) / float64(m.states) }
	table := [][]string{{"Workload", "States", "Time", "Time a state", "Against the first", "Target", "Memory", "Bytes a state", "Target"}}
	for i, m := range runs {
		slowdown, bytes := nanoseconds(m)/nanoseconds(runs[0]), float64(m.peakBytes)/float64(m.states)
		table = append(table, []string{
			code(workloads[i]), count(m.states), seconds(m.wall), fmt.Sprintf("%.0f ns", nanoseconds(m)), times(slowdown), atMost(slowdown, ladderSlowdown),
			mebibytes(m.peakBytes), fmt.Sprintf("%.1f", bytes), target(fmt.Sprint("at most ", bytesPerState), bytes <= bytesPerState),
		})
	}
	return markdownTable(table)
}

func measureDefault(ctx context.Context, s setup) (string, error) {
	m, err := fastest(ctx, s, defaultCheck)
	if err != nil {
		return "", err
	}
	return markdownTable([][]string{
		{"Workload", "States", "Time", "Target"},
		{code(defaultCheck), count(m[0].states), seconds(m[0].wall), target("under "+seconds(defaultCheckTime), m[0].wall < defaultCheckTime)},
	}), nil
}
