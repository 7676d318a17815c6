package check

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	"github.com/snapcheck/snapcheck/internal/results"
)

const contended = `package object

import "sync/atomic"

type O struct{ n atomic.Int64 }

func New(n int) *O {
	if n < 0 {
		panic("the constructor is not an operation")
	}
	return new(O)
}

func (o *O) Inc() {
	for {
		old := o.n.Load()
		if old > 1 {
			same(o.reset(), "")
			return
		}
		if o.n.CompareAndSwap(old, old+1) {
			return
		}
	}
}

func same[T, U any](T, U) {}

func (o *O) reset() bool {
	return o.n.Swap(0) > 0
}
`

func untaken(c *results.Coverage) (gaps []string) {
	for _, b := range c.Branches {
		if !b.Taken {
			gaps = append(gaps, fmt.Sprint(b.Line, " ", b.Outcome))
		}
	}
	return gaps
}

func TestCoverage(t *testing.T) {
	path := writeSource(t, contended)
	for _, test := range []struct {
		workload string
		gaps     []string
		lines    []int
	}{
		{"inc:1", []string{"17 true", "21 false", "29 called"}, []int{18, 19, 30}},
		{"inc:1,inc:1", []string{"17 true", "29 called"}, []int{18, 19, 30}},
		{"inc:3", []string{"21 false"}, nil},
		{"inc:2,inc:1", nil, nil},
	} {
		c := mustRun(t, path, "--check no-panic --workload "+test.workload).Coverage
		var lines []int
		for _, at := range c.UnreachedLines {
			lines = append(lines, at.Line)
		}
		if !slices.Equal(untaken(c), test.gaps) || !slices.Equal(lines, test.lines) {
			t.Errorf("%s: branches %q and lines %v, want %q and %v", test.workload, untaken(c), lines, test.gaps, test.lines)
		}
	}
}

func TestTheBorrowNeedsTwoUpdates(t *testing.T) {
	var text strings.Builder
	if err := results.WriteText(&text, mustRun(t, "afek-bounded", ""), results.Style{}); err != nil || !strings.Contains(text.String(), "never ran: return slices.Clone(b[j].view)") {
		t.Errorf("%v\n%s", err, &text)
	}
	if gaps := untaken(mustRun(t, "afek-bounded", "--workload scan:1,update:2").Coverage); gaps != nil {
		t.Errorf("not taken: %q", gaps)
	}
}
