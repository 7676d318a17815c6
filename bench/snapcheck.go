package main

import (
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"os"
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

// budgets are the limits of one check, as its flags take them.
type budgets struct {
	memory string
	time   time.Duration
}

// timeCheck times the whole process, loading the source included. An incomplete run is no error.
func timeCheck(ctx context.Context, s setup, w workload, b budgets) (report []byte, m measurement, err error) {
	const exitIncomplete = 3
	args := slices.Concat([]string{"check"}, strings.Fields(string(w)), []string{"--json", "--memory", b.memory, "--timeout", b.time.String()})
	cmd := exec.CommandContext(ctx, s.snapcheck, args...)
	cmd.Dir, cmd.Stderr = s.root, os.Stderr // a long run shows its progress
	start := time.Now()
	report, err = cmd.Output()
	wall := time.Since(start)
	if err != nil && cmd.ProcessState.ExitCode() != exitIncomplete {
		return nil, m, fmt.Errorf("%s: %w\n%s", cmd, err, report)
	}
	return report, measurement{wall: wall, peakBytes: peakBytes(cmd.ProcessState)}, nil
}

// runSnapcheck measures a check that must pass.
func runSnapcheck(ctx context.Context, s setup, w workload) (measurement, error) {
	report, m, err := timeCheck(ctx, s, w, budgets{"6GiB", 10 * time.Minute})
	if err != nil {
		return m, err
	}
	if m.states, err = parseReport(report); err != nil {
		return m, fmt.Errorf("snapcheck on %s: %w\n%s", w, err, report)
	}
	return m, nil
}

// fastest returns the best run of each workload. It takes them in turn, so that
// a change in the machine's load falls on all.
func fastest(ctx context.Context, s setup, workloads ...workload) ([]measurement, error) {
	best := make([]measurement, len(workloads))
	for repeat := range s.repeats {
		for i, w := range workloads {
			fmt.Fprintf(os.Stderr, "%s (run %d of %d)\n", w, repeat+1, s.repeats)
			m, err := runSnapcheck(ctx, s, w)
			if err != nil {
				return nil, err
			}
			best[i].keepFastest(m)
		}
	}
	return best, nil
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
