package main

import (
	"bytes"
	"fmt"
	"os/exec"
	"time"
)

// measurement is one passing run of one tool.
type measurement struct {
	states    int64
	wall      time.Duration
	verify    time.Duration // for a tool that compiles a verifier: the part of wall spent in it
	peakBytes int64
}

// keepFastest folds another run into m. Each time is the best seen, so that
// noise in SPIN's compiler does not count against its verifier.
func (m *measurement) keepFastest(run measurement) {
	if m.wall == 0 {
		*m = run
		return
	}
	verify := min(m.verify, run.verify)
	if run.wall < m.wall {
		*m = run
	}
	m.verify = verify
}

// output runs cmd. If that fails, the error has all that cmd printed.
func output(cmd *exec.Cmd) ([]byte, error) {
	var stderr bytes.Buffer
	cmd.Stderr = &stderr
	stdout, err := cmd.Output()
	if err != nil {
		return nil, fmt.Errorf("%s: %w\n%s%s", cmd, err, stdout, &stderr)
	}
	return stdout, nil
}
