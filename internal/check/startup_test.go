package check

import (
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/snapcheck/snapcheck/internal/results"
)

// In each case the skipped code would have made the expression 5.
func TestASkippedInitialiserLeavesNoStaleValue(t *testing.T) {
	for name, c := range map[string]struct{ declarations, skipped, expression string }{
		"an alias":             {"var a = &cell{}\nvar b = a", "a.n = 5", "b.n"},
		"a variable's address": {"var p = &n", "*p = 5", "n"},
		"an interface":         {"var s interface{ Set() } = cell{}", "s.Set()", "n"},
		"a new interface":      {"func call(s interface{ Set() }) { s.Set() }", "call(cell{})", "n"},
		"a method value":       {"var f = cell{}.Set", "f()", "n"},
		"a slice of hooks":     {"var hooks = []func(){func() { n = 5 }}", "hooks[0]()", "n"},
		"a map of hooks":       {"var hooks = map[int]func(){1: func() { n = 5 }}", "hooks[1]()", "n"},
		"a channel of hooks":   {"var hooks = make(chan func(), 1)\nfunc init() { hooks <- func() { n = 5 } }", "(<-hooks)()", "n"},
		"a wrapped closure":    {"var once = sync.OnceFunc(func() { n = 5 })", "once()", "n"},
		"a shared map":         {"var m = map[int]int{}\nvar holder = struct{ m map[int]int }{m}", "holder.m[1] = 5", "m[1]"},
		"a registry":           {"var a = &cell{}\nvar all = []*cell{a}", "all[0].n = 5", "a.n"},
	} {
		source := `package p
import "sync"
var _ sync.Mutex
var n, untouched int
type cell struct{ n int }
func (cell) Set() { n = 5 }
` + c.declarations + `
func init() { go func() {}(); ` + c.skipped + ` }
type T struct{}
func New() *T { return &T{} }
func (*T) Stale() int { return ` + c.expression + ` }
func (*T) Other() int { return untouched }`
		path := writeSource(t, source)
		if _, err := Run(t.Context(), optionsFor(t, path, "--workload stale:1")); err == nil || !strings.Contains(err.Error(), "the go statement") {
			t.Errorf("%s: got %v, want a refusal of the go statement", name, err)
		}
		mustRun(t, path, "--workload other:1")
	}
}

func TestWhatStartUpDecidesIsRefused(t *testing.T) {
	for want, source := range map[string]string{
		"Args is set by the start-up of package os": "package p\nimport \"os\"\ntype T struct{}\nfunc (T) Op() int { return len(os.Args) }",
		"panic(nil) is not modelled":                "package p\ntype T struct{}\nfunc (T) Op() { defer func() { recover() }(); panic(nil) }",
	} {
		dir := filepath.Dir(writeSource(t, source))
		if err := os.WriteFile(filepath.Join(dir, "go.mod"), []byte("module p\n\ngo 1.20\n"), 0o600); err != nil {
			t.Fatal(err)
		}
		if _, err := Run(t.Context(), optionsFor(t, dir, "-n 1")); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want %s", err, want)
		}
	}
}

func TestPackagesAreInitialisedByPath(t *testing.T) {
	root := t.TempDir()
	adds := func(name string) string {
		return "package " + name + "\nimport \"m/log\"\nfunc init() { log.Text += `" + name + "` }"
	}
	writeTree(t, root, map[string]string{
		"go.mod": "module m\n\ngo 1.22\n", "log/log.go": "package log\nvar Text string", "a/a.go": adds("a"), "z/z.go": adds("z"),
		"p.go": "package p\nimport (_ \"m/z\"; _ \"m/a\"; \"m/log\")\ntype T struct{}\nfunc (T) Op() { if log.Text != `az` { panic(log.Text) } }",
	})
	expectReport(t, mustRun(t, root, "-n 1"), results.Holds, "")
}

func TestAReadBesideAnUnlockRaces(t *testing.T) {
	const source = `package p
import "sync"
type T struct{ mu sync.Mutex; n int }
func (t *T) unlock() error { t.mu.Unlock(); return nil }
func (t *T) Next() (int, error) { t.mu.Lock(); t.n++; RETURN }`
	for ending, want := range map[string]results.Verdict{"return t.n, t.unlock()": results.Violated, "n := t.n; return n, t.unlock()": results.Holds} {
		if r := mustRun(t, writeSource(t, strings.Replace(source, "RETURN", ending, 1)), "-n 2 --check race-free"); r.Verdict != want {
			t.Errorf("%s: got %s", ending, r.Verdict)
		}
	}
}

func writeTree(t *testing.T, root string, files map[string]string) {
	t.Helper()
	for name, text := range files {
		path := filepath.Join(root, name)
		if err := os.MkdirAll(filepath.Dir(path), 0o700); err != nil {
			t.Fatal(err)
		}
		if err := os.WriteFile(path, []byte(text), 0o600); err != nil {
			t.Fatal(err)
		}
	}
}
