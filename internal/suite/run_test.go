package suite

import (
	"context"
	"errors"
	"slices"
	"testing"
	"time"

	"github.com/snapcheck/snapcheck/internal/check"
	"github.com/snapcheck/snapcheck/internal/results"
)

func TestParallelChecksAreReportedInFileOrder(t *testing.T) {
	s := mustRead(t, "checks: [{target: bloom, ops: 1}, {target: bloom, ops: [2, 3], timeout: 1s}]")
	thirdBegan := make(chan struct{})
	runner := check.Runner{Parallel: 2, Run: func(_ context.Context, o check.Options) (*results.Report, error) {
		if o.Memory != 0 || o.Workers != 0 || (o.Timeout == time.Minute) != (o.Ops == "1") {
			t.Errorf("wrong budgets in %+v", o)
		}
		switch o.Ops {
		case "1":
			select {
			case <-thirdBegan:
			case <-time.After(10 * time.Second):
				t.Error("the checks did not overlap")
			}
			return &results.Report{Verdict: results.Holds}, nil
		case "2":
			return nil, errors.New("lost")
		}
		close(thirdBegan)
		return &results.Report{Verdict: results.Incomplete}, nil
	}}
	var got []Status
	all := s.Run(t.Context(), runner, Defaults{Timeout: time.Minute}, func(o Outcome) { got = append(got, o.Status) })
	if want := []Status{AsExpected, Failed, Incomplete}; !slices.Equal(got, want) || all.Status() != Failed {
		t.Errorf("got %v and %s, want %v and %s", got, all.Status(), want, Failed)
	}
}

func TestAnInterruptIsNoPass(t *testing.T) {
	ctx, interrupt := context.WithCancel(t.Context())
	defer interrupt()
	runner := check.Runner{Run: func(context.Context, check.Options) (*results.Report, error) {
		interrupt()
		return &results.Report{Verdict: results.Holds}, nil
	}}
	all := mustRead(t, "checks: [{target: bloom, sweep: 1m}, {target: bloom}]").Run(ctx, runner, Defaults{}, func(Outcome) {})
	if all.Count(Incomplete) != 2 {
		t.Errorf("got %+v, want both incomplete", all)
	}
}
