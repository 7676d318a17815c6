package main

import (
	"fmt"
	"math"
	"strings"
	"time"

	"github.com/dustin/go-humanize"
)

// markdownTable takes the header first. Every column but the first holds figures.
func markdownTable(table [][]string) string {
	var text strings.Builder
	for i, cells := range table {
		fmt.Fprintf(&text, "| %s |\n", strings.Join(cells, " | "))
		if i == 0 {
			fmt.Fprintf(&text, "| --- |%s\n", strings.Repeat(" ---: |", len(cells)-1))
		}
	}
	return text.String()
}

func code(w workload) string         { return "`" + string(w) + "`" }
func count(n int64) string           { return humanize.Comma(n) }
func seconds(d time.Duration) string { return fmt.Sprintf("%.2f s", d.Seconds()) }
func times(ratio float64) string     { return fmt.Sprintf("%.2f×", ratio) }
func mebibytes(bytes int64) string   { return count((bytes+1<<19)>>20) + " MiB" }

// target states a goal, and whether the measurement beside it meets it.
func target(goal string, met bool) string {
	if met {
		return goal + ": met"
	}
	return goal + ": **missed**"
}

func atLeast(ratio, goal float64) string {
	return target(fmt.Sprintf("at least %g×", goal), ratio >= goal)
}
func atMost(ratio, goal float64) string {
	return target(fmt.Sprintf("at most %g×", goal), ratio <= goal)
}

func geometricMean(ratios []float64) float64 {
	sum := 0.0
	for _, r := range ratios {
		sum += math.Log(r)
	}
	return math.Exp(sum / float64(len(ratios)))
}
