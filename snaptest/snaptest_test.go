package snaptest

import (
	"fmt"
	"os/exec"
	"path/filepath"
	"runtime"
	"runtime/debug"
	"strings"
	"sync"
	"testing"
	"time"
)

// recorder keeps what Check says, in place of failing the real test.
type recorder struct {
	testing.TB
	deadline time.Time
	failed   bool
	output   string
}

func (r *recorder) Deadline() (time.Time, bool)       { return r.deadline, !r.deadline.IsZero() }
func (r *recorder) Log(args ...any)                   { r.output += fmt.Sprint(args...) }
func (r *recorder) Error(args ...any)                 { r.failed = true; r.Log(args...) }
func (r *recorder) Errorf(format string, args ...any) { r.Error(fmt.Sprintf(format, args...)) }

func (r *recorder) expect(failed bool, texts ...string) {
	r.Helper()
	if r.failed != failed {
		r.TB.Errorf("failed is %v, want %v:\n%s", r.failed, failed, r.output)
	}
	expectTexts(r.TB, r.output, texts...)
}

func expectTexts(t testing.TB, output string, texts ...string) {
	t.Helper()
	for _, text := range texts {
		if !strings.Contains(output, text) {
			t.Errorf("%q is missing from\n%s", text, output)
		}
	}
}

func record(t *testing.T, flags string) *recorder {
	r := &recorder{TB: t}
	Check(r, strings.Fields("--memory 2GiB --timeout 60s "+flags)...)
	return r
}

// inCounter has Check act as if the test were one of that package's.
func inCounter(t *testing.T) {
	own := packageDir
	packageDir = filepath.Join(own, "testdata", "counter")
	t.Cleanup(func() { packageDir = own })
}

func TestOnlyAPassPasses(t *testing.T) {
	inCounter(t)
	for _, c := range []struct {
		flags  string
		failed bool
		texts  []string
	}{
		{"-n 2 --ops 2", false, []string{"counter: HOLDS", "next:2,next:2", "coverage"}},
		{"--new Lossy", true, []string{"VIOLATED linearizable", "counter.go:15", "snapcheck check . --memory 2GiB --timeout 60s --new Lossy --html bug.html"}},
		{"-n 8 --ops 100 --timeout 1ms", true, []string{"INCOMPLETE", "time budget"}},
		{"-n 8 --ops 100 --memory 1MiB", true, []string{"INCOMPLETE", "memory budget"}},
		{"--workload nxt:1", true, []string{"did you mean Next?"}},
		{"--json", true, []string{"unknown flag: --json"}},
		{"./other", true, []string{`"./other" is not a flag`}},
		{"--with absent.go", true, []string{"absent.go"}},
	} {
		t.Run(c.flags, func(t *testing.T) { record(t, c.flags).expect(c.failed, c.texts...) })
	}
}

func TestPathsStartFromThePackageAfterAChdir(t *testing.T) {
	inCounter(t)
	t.Chdir(t.TempDir())
	record(t, "--with driver.txt --new Twice").expect(false, "skip:1")
}

func TestNoSearchBeginsNearTheDeadline(t *testing.T) {
	inCounter(t)
	r := &recorder{TB: t, deadline: time.Now()}
	Check(r)
	r.expect(true, "INCOMPLETE", "go test -timeout")
}

func TestReserveLeavesMostOfTheTimeout(t *testing.T) {
	for timeout, want := range map[time.Duration]time.Duration{
		2 * time.Second: time.Second, 10 * time.Second: 3 * time.Second, time.Minute: 6 * time.Second, time.Hour: 30 * time.Second,
	} {
		if got := reserve(timeout); got != want {
			t.Errorf("reserve(%v) = %v, want %v", timeout, got, want)
		}
	}
}

func TestTheBudgetLeavesOutTheTestsOwnMemory(t *testing.T) {
	inCounter(t)
	held := make([]byte, 256<<20)
	record(t, "--memory 128MiB").expect(false, "HOLDS")
	runtime.KeepAlive(held)
}

func TestParallelChecksKeepTheirVerdicts(t *testing.T) {
	inCounter(t)
	var checks sync.WaitGroup
	for range 2 {
		checks.Go(func() { record(t, "--memory 128MiB").expect(false, "HOLDS") })
		checks.Go(func() { record(t, "--new Lossy").expect(true, "VIOLATED") })
	}
	checks.Wait()
}

func TestTheCollectorKeepsItsSettings(t *testing.T) {
	const percent, limit = 123, 5 << 30
	inCounter(t)
	oldPercent, oldLimit := debug.SetGCPercent(percent), debug.SetMemoryLimit(limit)
	record(t, "").expect(false, "HOLDS")
	if p, l := debug.SetGCPercent(oldPercent), debug.SetMemoryLimit(oldLimit); p != percent || l != limit {
		t.Errorf("GOGC is %d and the limit %d, want %d and %d", p, l, percent, int64(limit))
	}
}

func TestUsersDoNotInheritTheCommandsDependencies(t *testing.T) {
	listing, err := exec.CommandContext(t.Context(), "go", "list", "-deps", ".").CombinedOutput()
	if err != nil {
		t.Fatalf("%v\n%s", err, listing)
	}
	expectTexts(t, string(listing), "internal/check")
	for _, heavy := range []string{"cobra", "nats", "chromedp"} {
		if strings.Contains(string(listing), heavy) {
			t.Errorf("snaptest depends on %s", heavy)
		}
	}
}
