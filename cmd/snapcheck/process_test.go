package main

import (
	"os"
	"os/exec"
	"regexp"
	"strings"
	"sync"
	"testing"
	"time"
)

// TestMain lets the test binary stand in for snapcheck, when it is given a command.
func TestMain(m *testing.M) {
	if len(os.Args) > 1 && !strings.HasPrefix(os.Args[1], "-") {
		main()
	}
	os.Exit(m.Run())
}

// hangTime is far more than anything takes that is not stuck.
const hangTime = 90 * time.Second

// process is a snapcheck that runs beside the test.
type process struct {
	*exec.Cmd
	t              *testing.T
	stdout, stderr output
	ended          chan struct{}
}

type output struct {
	mu   sync.Mutex
	text strings.Builder
}

func (o *output) Write(p []byte) (int, error) {
	o.mu.Lock()
	defer o.mu.Unlock()
	return o.text.Write(p)
}

func (o *output) String() string {
	o.mu.Lock()
	defer o.mu.Unlock()
	return o.text.String()
}

func ownBinary(t *testing.T) string {
	t.Helper()
	self, err := os.Executable()
	if err != nil {
		t.Fatal(err)
	}
	return self
}

func start(t *testing.T, args ...string) *process {
	t.Helper()
	return startBinary(t, ownBinary(t), args...)
}

// startBinary runs in an empty folder, with no Go toolchain and no credentials.
func startBinary(t *testing.T, binary string, args ...string) *process {
	t.Helper()
	p := &process{Cmd: exec.Command(binary, args...), t: t, ended: make(chan struct{})}
	p.Dir, p.Env, p.Stdout, p.Stderr = t.TempDir(), []string{}, &p.stdout, &p.stderr
	if err := p.Start(); err != nil {
		t.Fatal(err)
	}
	go func() {
		_ = p.Wait()
		close(p.ended)
	}()
	t.Cleanup(func() {
		if p.kill(); t.Failed() {
			t.Logf("%v said\n%s", args, p.said())
		}
	})
	return p
}

func (p *process) said() string { return p.stdout.String() + p.stderr.String() }

func (p *process) kill() {
	_ = p.Process.Kill()
	<-p.ended
}

func (p *process) signal(s os.Signal) {
	p.t.Helper()
	if err := p.Process.Signal(s); err != nil {
		p.t.Fatal(err)
	}
}

// await returns the first text that the process writes to match pattern.
func (p *process) await(pattern string) (match string) {
	p.t.Helper()
	re := regexp.MustCompile(pattern)
	eventually(p.t, pattern, func() bool { match = re.FindString(p.said()); return match != "" })
	return match
}

// exits waits for the process, and returns its standard output.
func (p *process) exits(want exitCode) string {
	p.t.Helper()
	select {
	case <-p.ended:
	case <-time.After(hangTime):
		p.t.Fatalf("%v does not end", p.Args[1:])
	}
	if got := exitCode(p.ProcessState.ExitCode()); got != want {
		p.t.Fatalf("%v: got %v, want %v", p.Args[1:], got, want)
	}
	return p.stdout.String()
}

func eventually(t *testing.T, what string, happened func() bool) {
	t.Helper()
	for started := time.Now(); !happened(); time.Sleep(2 * time.Millisecond) {
		if time.Since(started) > hangTime {
			t.Fatalf("still waiting for %s", what)
		}
	}
}
