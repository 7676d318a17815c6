package main

import (
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"os/exec"
	"slices"
	"strings"
	"time"
)

func moduleRoot(ctx context.Context) (string, error) {
	out, err := output(exec.CommandContext(ctx, "go", "list", "-m", "-f", "{{.Dir}}"))
	return strings.TrimSpace(string(out)), err
}

func buildSnapcheck(ctx context.Context, s setup) error {
	cmd := exec.CommandContext(ctx, "go", "build", "-o", s.snapcheck, "./cmd/snapcheck")
	cmd.Dir = s.root
	_, err := output(cmd)
	return err
}

// runSnapcheck times the whole process, loading the source included.
func runSnapcheck(ctx context.Context, s setup, r row, flags ...string) (measurement, error) {
	args := slices.Concat([]string{"check"}, r.checkArgs(), []string{"--json", "--memory", "6GiB", "--timeout", "10m"}, flags)
	cmd := exec.CommandContext(ctx, s.snapcheck, args...)
	start := time.Now()
	report, err := output(cmd)
	wall := time.Since(start)
	if err != nil {
		return measurement{}, err
	}
	states, err := parseReport(report)
	if err != nil {
		return measurement{}, fmt.Errorf("snapcheck on %s: %w", r, err)
	}
	return measurement{states: states, wall: wall, peakBytes: peakBytes(cmd.ProcessState)}, nil
}

// parseReport returns the number of states in the JSON report of a pass.
func parseReport(text []byte) (int64, error) {
	var report struct {
		Verdict string `json:"verdict"`
		States  int64  `json:"states"`
	}
	if err := json.Unmarshal(text, &report); err != nil {
		return 0, fmt.Errorf("unreadable report: %w", err)
	}
	if report.Verdict != "holds" {
		return 0, fmt.Errorf("the verdict is %q, not a pass", report.Verdict)
	}
	if report.States <= 0 {
		return 0, errors.New("the report has no states")
	}
	return report.States, nil
}
