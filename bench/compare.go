package main

import (
	"context"
	"fmt"
	"os"
)

// comparison is the best run of each tool on one row.
type comparison struct {
	row                       row
	spin, allCores, oneWorker measurement
}

// compareWithSpin alternates the tools, so that a change in the machine's load
// falls on both.
func compareWithSpin(ctx context.Context, s setup) (string, error) {
	if err := findSpin(); err != nil {
		return "", err
	}
	var comparisons []comparison
	for _, r := range s.rows {
		c := comparison{row: r}
		for repeat := range s.repeats {
			fmt.Fprintf(os.Stderr, "%s (run %d of %d)\n", r, repeat+1, s.repeats)
			if err := c.measure(ctx, s); err != nil {
				return "", err
			}
		}
		comparisons, s.spinRuns[r] = append(comparisons, c), c.spin
	}
	return costTable(comparisons) + "\nHow many times faster snapcheck is:\n\n" + speedupTable(comparisons) +
		"\nAgainst the targets:\n\n" + targetTable(comparisons), nil
}

func (c *comparison) measure(ctx context.Context, s setup) error {
	allCores, err := runSnapcheck(ctx, s, c.row.workload())
	if err != nil {
		return err
	}
	oneWorker, err := runSnapcheck(ctx, s, c.row.workload()+" --workers 1")
	if err != nil {
		return err
	}
	spin, err := runSpin(ctx, s, c.row)
	if err != nil {
		return err
	}
	c.allCores.keepFastest(allCores)
	c.oneWorker.keepFastest(oneWorker)
	c.spin.keepFastest(spin)
	return nil
}

func costTable(comparisons []comparison) string {
	table := [][]string{{
		"Workload", "States", "Time", "Time, 1 worker", "Memory",
		"SPIN states", "SPIN whole run", "SPIN verifier", "SPIN memory",
	}}
	for _, c := range comparisons {
		table = append(table, []string{
			code(c.row.workload()),
			count(c.allCores.states), seconds(c.allCores.wall), seconds(c.oneWorker.wall), mebibytes(c.allCores.peakBytes),
			count(c.spin.states), seconds(c.spin.wall), seconds(c.spin.verify), mebibytes(c.spin.peakBytes),
		})
	}
	return markdownTable(table)
}

func targetTable(comparisons []comparison) string {
	table := [][]string{{"Workload", "Times faster", "Target", "Times less memory", "Target"}}
	var ratios []float64
	for _, c := range comparisons {
		faster := c.spin.wall.Seconds() / c.allCores.wall.Seconds()
		saving, goal := float64(c.spin.peakBytes)/float64(c.allCores.peakBytes), "none"
		if c.spin.peakBytes > memorySavingFrom {
			goal = atLeast(saving, memorySaving)
		}
		ratios = append(ratios, faster)
		table = append(table, []string{code(c.row.workload()), times(faster), atLeast(faster, leastSpeedup), times(saving), goal})
	}
	mean := geometricMean(ratios)
	return markdownTable(append(table, []string{"Geometric mean", times(mean), atLeast(mean, meanSpeedup), "", ""}))
}

var speedups = []struct {
	title string
	of    func(comparison) float64
}{
	{"Than SPIN's whole run", func(c comparison) float64 { return c.spin.wall.Seconds() / c.allCores.wall.Seconds() }},
	{"Than its verifier", func(c comparison) float64 { return c.spin.verify.Seconds() / c.allCores.wall.Seconds() }},
	{"1 worker, whole run", func(c comparison) float64 { return c.spin.wall.Seconds() / c.oneWorker.wall.Seconds() }},
	{"1 worker, verifier", func(c comparison) float64 { return c.spin.verify.Seconds() / c.oneWorker.wall.Seconds() }},
}

func speedupTable(comparisons []comparison) string {
	header, means := []string{"Workload"}, []string{"Geometric mean"}
	body := make([][]string, len(comparisons))
	for i, c := range comparisons {
		body[i] = []string{code(c.row.workload())}
	}
	for _, speedup := range speedups {
		ratios := make([]float64, len(comparisons))
		for i, c := range comparisons {
			ratios[i] = speedup.of(c)
			body[i] = append(body[i], times(ratios[i]))
		}
		header = append(header, speedup.title)
		means = append(means, times(geometricMean(ratios)))
	}
	return markdownTable(append(append([][]string{header}, body...), means))
}
