package main

import (
	"cmp"
	"context"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"strconv"
	"strings"
	"time"
)

// findSpin fails early, and says what to install, if run-spin.sh cannot work.
func findSpin() error {
	for _, tool := range []string{"spin", "gcc", "time"} {
		if _, err := exec.LookPath(tool); err != nil {
			return fmt.Errorf("%w (on Debian: apt-get install spin gcc time)", err)
		}
	}
	return nil
}

// runSpin generates, compiles and runs SPIN's verifier for r.
func runSpin(ctx context.Context, s setup, r row) (measurement, error) {
	cmd := exec.CommandContext(ctx, filepath.Join(s.root, "bench", "peers", "run-spin.sh"),
		r.algorithm, strconv.Itoa(r.procs), strconv.Itoa(cmp.Or(r.words, r.procs)), strconv.Itoa(r.ops))
	cmd.Env = append(os.Environ(), "HASHBITS="+strconv.Itoa(r.hashBits), "LIMIT=600")
	summary, err := output(cmd)
	if err != nil {
		return measurement{}, err
	}
	m, err := parseSpin(string(summary))
	if err != nil {
		return measurement{}, fmt.Errorf("SPIN on %s: %w", r, err)
	}
	return m, nil
}

// yardstickRun is SPIN's run of the yardstick, from an earlier section if one made it.
func (s setup) yardstickRun(ctx context.Context) (measurement, error) {
	best, known := s.spinRuns[yardstick]
	if known {
		return best, nil
	}
	if err := findSpin(); err != nil {
		return best, err
	}
	for range s.repeats {
		m, err := runSpin(ctx, s, yardstick)
		if err != nil {
			return best, err
		}
		best.keepFastest(m)
	}
	return best, nil
}

// parseSpin reads the line that run-spin.sh prints for an exhaustive pass.
func parseSpin(summary string) (measurement, error) {
	var (
		verdict                      string
		states, transitions, peakMiB int64
		verify, total                float64
	)
	_, figures, _ := strings.Cut(summary, ": ")
	if _, err := fmt.Sscanf(figures, "%s states=%d transitions=%d verify_s=%f total_s=%f peak_MB=%d",
		&verdict, &states, &transitions, &verify, &total, &peakMiB); err != nil {
		return measurement{}, fmt.Errorf("unreadable summary %q: %w", summary, err)
	}
	if verdict != "ok" {
		return measurement{}, fmt.Errorf("the verdict is %q, not a pass", verdict)
	}
	return measurement{states: states, wall: fromSeconds(total), verify: fromSeconds(verify), peakBytes: peakMiB << 20}, nil
}

func fromSeconds(s float64) time.Duration {
	return time.Duration(s * float64(time.Second)).Round(time.Millisecond)
}
