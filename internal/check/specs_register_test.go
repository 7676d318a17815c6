package check

import (
	"context"
	"strings"
	"testing"

	"github.com/snapcheck/snapcheck/internal/results"
)

// baseRegisters offers each register of mem, written by process 0, as an object.
const baseRegisters = `package p
import "github.com/snapcheck/snapcheck/mem"
type base interface { Read() int; Write(int) }
type T struct{ r base }
func Atomic() *T    { return &T{mem.NewOwned[int](0, 1)} }
func OneReader() *T { return &T{mem.NewOwned[int](mem.Anyone, 1)} }
func Regular() *T   { return &T{mem.NewRegular[int](0, 1)} }
func Safe() *T      { return &T{mem.NewSafe(0, 1, 0, 1, 2)} }
func Zero() *T      { return &T{new(mem.Regular[int])} }
func Coin() *T      { return &T{&coin{}} }
func (t *T) Read() int   { return t.r.Read() }
func (t *T) Write(v int) { t.r.Write(v) }
type coin struct{ mem.Register[int] }
func (c *coin) Read() int { return c.Register.Read() + mem.Choose(3)/2 }`

func TestBaseRegisters(t *testing.T) {
	const roles = " --workload write:2,read:2"
	path := writeSource(t, baseRegisters)
	for _, test := range []struct {
		flags   string
		verdict results.Verdict
		details string
	}{
		{"Atomic --spec register" + roles, results.Holds, "Read=1 Write=1"},
		{"Regular --spec regular-register" + roles, results.Holds, "Read=1 Write=2"},
		{"Regular --spec register" + roles, results.Violated, "linearizable"},
		{"Safe --spec safe-register --values 3" + roles, results.Holds, "Read=1 Write=2"},
		{"Safe --spec safe-register --arg v=1,2" + roles, results.Holds, ""},
		{"Safe --spec safe-register --values 2" + roles, results.Violated, "safe-register"},
		{"Safe --spec safe-register --arg v=1" + roles, results.Violated, "safe-register"},
		{"Safe --spec regular-register --values 3" + roles, results.Violated, "regular-register"},
		{"Safe --spec safe-register --values 4" + roles, results.Violated, `no-panic "not in the register's domain"`},
		{"Coin --spec register --workload read:1", results.Violated, "linearizable"},
		{"OneReader --spec register --workload write:1,any:2,write:1", results.Holds, ""},
		{"Zero --spec register" + roles, results.Violated, `no-panic "has no owners"`},
	} {
		for _, reduction := range []string{"on", "none"} {
			t.Run(test.flags+" "+reduction, func(t *testing.T) {
				expectReport(t, mustRun(t, path, "--new "+test.flags+" --reduction "+reduction), test.verdict, test.details)
			})
		}
	}
}

func TestRegistersKeepToTheirOwners(t *testing.T) {
	path := writeSource(t, baseRegisters)
	for _, constructor := range []string{"Atomic", "Regular", "Safe"} {
		flags := "--spec safe-register --values 3 --new " + constructor
		expectReport(t, mustRun(t, path, flags+" --workload write:1,write:1"), results.Violated,
			`no-panic "process 1 writes a register whose single writer is process 0"`)
		expectReport(t, mustRun(t, path, flags+" --workload read:1,read:1"), results.Violated,
			`no-panic "process 0 reads a register whose single reader is process 1"`)
	}
}

func TestRegisterSpecsNeedTheirShapes(t *testing.T) {
	for methods, want := range map[string]string{
		"Read() string { return `` }; func (T) Write(v int)":   "Read is",
		"Read() bool { return false }; func (T) Write(v int)":  "Write is",
		"Read() int { return 0 }; func (T) Write()":            "Write is",
		"Read() int { return 0 }; func (T) Write(i, k, v int)": "Write is",
		"Read() int { return 0 }; func (T) Store(v int)":       "no method Write",
	} {
		path := writeSource(t, "package p\ntype T struct{}\nfunc (T) "+methods+" {}")
		if _, err := Run(context.Background(), optionsFor(t, path, "--spec register")); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%s: got %v, want an error with %q", methods, err, want)
		}
	}
}
