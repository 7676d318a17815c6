package native

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"go/version"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"runtime"
	"strconv"
	"strings"
	"time"

	"github.com/snapcheck/snapcheck/internal/load"
)

const (
	buildTime = 3 * time.Minute // enough to compile the standard library too
	oldestGo  = "go1.22"        // that compiles the shims
	binary    = "replay.exe"    // Windows needs the suffix, and no other system minds
)

// toolchain is the go command that the working directory selects.
type toolchain struct{ root, version string }

func findToolchain(ctx context.Context) (toolchain, error) {
	if _, err := exec.LookPath("go"); err != nil {
		return toolchain{}, errors.New("--native compiles the code, and there is no go command on PATH; install Go, or replay without --native")
	}
	ctx, cancel := context.WithTimeout(ctx, buildTime)
	defer cancel()
	var stderr head
	cmd := command(ctx, "", "go", "env", "GOROOT", "GOVERSION")
	cmd.Stderr = &stderr
	out, err := cmd.Output()
	if err != nil {
		return toolchain{}, fmt.Errorf("--native: go env failed: %s", cmp.Or(stderr.String(), err.Error()))
	}
	root, rest, _ := strings.Cut(string(out), "\n")
	t := toolchain{strings.TrimSpace(root), release.FindString(rest)}
	if version.Compare(t.version, oldestGo) < 0 {
		return t, fmt.Errorf("--native needs %s or later, and the go command is %q", oldestGo, strings.TrimSpace(rest))
	}
	return t, nil
}

var release = regexp.MustCompile(`go1(\.\d+)+`)

func (t toolchain) language() string { return version.Lang(t.version) }

// build leaves the binary in dir.
func (t toolchain) build(ctx context.Context, dir string, files []load.File) error {
	tree, err := assemble(files, t.language())
	if err != nil {
		return err
	}
	root, err := moduleRoot(dir)
	if err != nil {
		return err
	}
	overlay, err := writeOverlay(dir, root, tree)
	if err != nil {
		return err
	}
	limited, cancel := context.WithTimeout(ctx, buildTime)
	defer cancel()
	cmd := command(limited, root, filepath.Join(t.root, "bin", "go"),
		"build", "-overlay", overlay, "-buildvcs=false", "-ldflags=-s -w", "-o", filepath.Join(dir, binary), ".")
	// An empty variable would fall back on the user's go env file.
	cmd.Env = append(os.Environ(), "GOFLAGS=-mod=readonly", "GO111MODULE=on", "GOWORK=off", "GOPROXY=off", "GOTOOLCHAIN=local",
		"CGO_ENABLED=0", "GOOS="+runtime.GOOS, "GOARCH="+runtime.GOARCH, "GOTMPDIR="+dir, "PWD="+root)
	var stderr head
	cmd.Stderr = &stderr
	switch err := cmd.Run(); {
	case err == nil || ctx.Err() != nil:
		return ctx.Err()
	case limited.Err() != nil:
		return fmt.Errorf("--native: the go command did not finish within %s", buildTime)
	default:
		return fmt.Errorf("--native: %s cannot compile the code: %s", t.version, withUserNames(cmp.Or(stderr.String(), err.Error()), files))
	}
}

var copiedName = regexp.MustCompile(`\S*source(\d{5})\.go`)

func withUserNames(message string, files []load.File) string {
	return copiedName.ReplaceAllStringFunc(message, func(name string) string {
		if i, _ := strconv.Atoi(copiedName.FindStringSubmatch(name)[1]); i < len(files) {
			return files[i].Name
		}
		return name
	})
}

func command(ctx context.Context, dir, name string, args ...string) *exec.Cmd {
	cmd := exec.CommandContext(ctx, name, args...)
	cmd.Dir, cmd.WaitDelay = dir, time.Second
	return cmd
}

// head keeps the start of what a command prints.
type head struct{ text []byte }

const headSize = 4096

func (h *head) Write(p []byte) (int, error) {
	h.text = append(h.text, p[:min(len(p), headSize-len(h.text))]...)
	return len(p), nil
}

func (h *head) String() string { return strings.TrimSpace(string(h.text)) }
