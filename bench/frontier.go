package main

import (
	"context"
	"encoding/json"
	"fmt"
	"os"

	"github.com/snapcheck/snapcheck/internal/results"
)

// measureFrontier runs each workload once, and accepts a run that a budget stops.
func measureFrontier(ctx context.Context, s setup) (string, error) {
	table := [][]string{{"Workload", "Outcome", "States", "Depth", "Time", "Memory", "Target"}}
	for _, w := range frontier {
		fmt.Fprintln(os.Stderr, w)
		text, m, err := timeCheck(ctx, s, w, s.frontier)
		if err != nil {
			return "", err
		}
		cells, err := frontierCells(w, text, m)
		if err != nil {
			return "", fmt.Errorf("snapcheck on %s: %w", w, err)
		}
		table = append(table, cells)
	}
	return fmt.Sprintf("With budgets of %s and %s.\n\n%s", s.frontier.time, s.frontier.memory, markdownTable(table)), nil
}

func frontierCells(w workload, text []byte, m measurement) ([]string, error) {
	var r results.Report
	if err := json.Unmarshal(text, &r); err != nil {
		return nil, fmt.Errorf("unreadable report: %w", err)
	}
	outcome := string(r.Verdict)
	if r.Verdict == results.Incomplete {
		outcome += ": " + r.Reason
	} else if r.Verdict != results.Holds {
		return nil, fmt.Errorf("the verdict is %q", r.Verdict)
	}
	var depth int64
	for _, pass := range r.Passes {
		depth = max(depth, pass.Depth)
	}
	goal := fmt.Sprintf("holds within %.0f min and %s", frontierTime.Minutes(), mebibytes(frontierBytes))
	met := r.Verdict == results.Holds && m.wall <= frontierTime && m.peakBytes <= frontierBytes
	return []string{code(w), outcome, count(r.States), count(depth), seconds(m.wall), mebibytes(m.peakBytes), target(goal, met)}, nil
}
