package native

import (
	"bytes"
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"time"

	"github.com/snapcheck/snapcheck/internal/native/protocol"
)

// runTime allows for code that sleeps, which the interpreter does not.
const runTime = 20 * time.Second

// outcome is what the compiled program did.
type outcome struct {
	reports []protocol.Report // one for each move that it made
	ending  string            // why there are no more
}

var crashLine = regexp.MustCompile(`(?m)^(panic|fatal error): .*`)

func run(ctx context.Context, dir string, moves []*move) (outcome, error) {
	script := make([]protocol.Move, len(moves))
	for i, m := range moves {
		script[i] = m.Move
	}
	text, _ := json.Marshal(script) // it has only strings and numbers
	in, out := filepath.Join(dir, "moves.json"), filepath.Join(dir, "reports.json")
	if err := errors.Join(os.WriteFile(in, text, 0o600), os.WriteFile(out, nil, 0o600)); err != nil {
		return outcome{}, err
	}

	limited, cancel := context.WithTimeout(ctx, runTime)
	defer cancel()
	var stderr head
	cmd := command(limited, dir, filepath.Join(dir, binary), in, out)
	cmd.Stderr = &stderr
	err := cmd.Run()
	o := outcome{ending: "exits"}
	switch _, exited := errors.AsType[*exec.ExitError](err); {
	case ctx.Err() != nil:
		return o, ctx.Err()
	case limited.Err() != nil:
		o.ending = fmt.Sprintf("is still running after %s", runTime)
	case exited && crashLine.Match(stderr.text):
		o.ending = fmt.Sprintf("crashes (%s)", crashLine.Find(stderr.text))
	case exited:
		o.ending = fmt.Sprintf("ends (%v)", err)
	case err != nil:
		return o, fmt.Errorf("--native: cannot run the compiled code: %w", err)
	}

	if text, err = os.ReadFile(out); err != nil {
		return o, err
	}
	for line := range bytes.Lines(text) {
		var r protocol.Report
		if json.Unmarshal(line, &r) != nil {
			break // cut short by the ending
		}
		o.reports = append(o.reports, r)
	}
	return o, nil
}
