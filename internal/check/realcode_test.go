package check

import (
	"strings"
	"testing"

	"github.com/snapcheck/snapcheck/internal/results"
)

func TestStandardPackagesComputeAsCompiled(t *testing.T) {
	if r := mustRun(t, "testdata/realcode/library.go", "-n 1"); r.Verdict != results.Holds {
		t.Errorf("verdict %s: %+v", r.Verdict, r.Counterexample)
	}
}

func TestSearchOfSharedBytesRaces(t *testing.T) {
	path := writeSource(t, `package p
import "bytes"
type T struct{ b [2]byte }
func (t *T) Set()      { t.b[1] = 1 }
func (t *T) Find() int { return bytes.IndexByte(t.b[:], 1) }`)
	if got := violatedProperty(mustRun(t, path, "--workload set:1,find:1")); got != "race-free" {
		t.Errorf("violated %s, want race-free", got)
	}
}

func TestDriverConstructorBeatsNew(t *testing.T) {
	path := writeSource(t, `package p
type T struct{}
func New() *T    { return &T{} }
func (*T) Fail() { panic("the driver was ignored") }`)
	driver := writeSource(t, `package p
type Driver struct{}
func NewDriver() *Driver { return &Driver{} }
func (*Driver) Pass()    {}`)
	if r := mustRun(t, path, "-n 1 --with "+driver); r.Verdict != results.Holds {
		t.Errorf("verdict %s: %+v", r.Verdict, r.Counterexample)
	}
}

func TestFailedInitialiserSparesPatternsThatItOnlyMatches(t *testing.T) {
	const source = `package p
import ("os"; "regexp")
var name = regexp.MustCompile("^[a-z]+$")
func init() { os.Getpid(); USE }
type T struct{}
func New() *T {
	if !name.MatchString("abc") { panic("no match") }
	return &T{}
}
func (*T) Op() {}`
	mustRun(t, writeSource(t, strings.Replace(source, "USE", `name.MatchString("x")`, 1)), "-n 1")
	changed := writeSource(t, strings.Replace(source, "USE", "name.Longest()", 1))
	if _, err := Run(t.Context(), optionsFor(t, changed, "-n 1")); err == nil || !strings.Contains(err.Error(), "os.Getpid") {
		t.Errorf("got %v, want a refusal of os.Getpid", err)
	}
}

func TestFailedInitialiserSparesSlicesThatItOnlyReads(t *testing.T) {
	const source = `package p
import "os"
var table = []byte{1, 2}
func use(b []byte) { USE }
func init() { os.Getpid(); use(table[1:]) }
type T struct{}
func (*T) Op() byte { return table[1] }`
	for use, refused := range map[string]bool{
		"copy(make([]byte, b[0]), b)": false,
		"b[0] = 3":                    true,
		"copy(b, `x`)":                true,
		"_ = append(b[:0], 3)":        true,
		"func() { b[0]++ }()":         true,
	} {
		_, err := Run(t.Context(), optionsFor(t, writeSource(t, strings.Replace(source, "USE", use, 1)), "-n 1"))
		if refused != (err != nil) || refused && !strings.Contains(err.Error(), "os.Getpid") {
			t.Errorf("%s: got %v, want refused = %t", use, err, refused)
		}
	}
}
