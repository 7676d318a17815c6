package check

import (
	"context"
	"errors"
	"strings"
	"sync/atomic"
	"testing"

	"github.com/snapcheck/snapcheck/internal/budget"
	"github.com/snapcheck/snapcheck/internal/results"
)

func TestACutPartHidesNoViolation(t *testing.T) {
	o := optionsFor(t, writeSource(t, "package object\ntype T struct{}\nfunc (T) Bad() { panic(1) }\nfunc (T) Good() {}\n"), "--workload bad+good:1 --check no-panic")
	var ran []Part
	misfit := Runner{Parallel: 1, Run: func(ctx context.Context, o Options) (*results.Report, error) {
		if ran = append(ran, o.Part); len(ran) == 1 {
			o.Memory = 1
		}
		return Run(ctx, o)
	}}
	if r := mustSplit(t, o, Split{Parts: 2, Runner: misfit}); r.Verdict != results.Violated || len(ran) != 2 {
		t.Errorf("%s after %v: %s", r.Verdict, ran, r.Reason)
	}
	o = optionsFor(t, "single-collect", "--workload any:1,any:1,any:1 --check linearizable,fresh --values 2")
	if r := mustSplit(t, o, Split{Parts: 7}); r.Verdict != results.Violated {
		t.Errorf("%s: %s", r.Verdict, r.Reason)
	}
}

func TestAnUnsearchedPartIsNoPass(t *testing.T) {
	for name, c := range map[string]struct {
		second func(context.Context, context.CancelFunc, Options) (*results.Report, error)
		runs   int
		reason string
	}{
		"abandoned": {func(ctx context.Context, _ context.CancelFunc, o Options) (*results.Report, error) {
			return Abandoned(ctx, o, "it crashed")
		}, 4, "it crashed"},
		"interrupted between parts": {func(ctx context.Context, interrupt context.CancelFunc, o Options) (*results.Report, error) {
			defer interrupt()
			return Run(ctx, o)
		}, 2, "interrupted"},
		"no workers": {func(context.Context, context.CancelFunc, Options) (*results.Report, error) {
			return nil, Unavailable{errors.New("nobody came")}
		}, 2, "nobody came"},
	} {
		ctx, interrupt := context.WithCancel(t.Context())
		runs := 0
		r, err := RunSplit(ctx, optionsFor(t, "afek-bounded", "-n 2"), Split{Parts: 4, Runner: Runner{Parallel: 1, Run: func(ctx context.Context, o Options) (*results.Report, error) {
			if runs++; runs == 2 {
				return c.second(ctx, interrupt, o)
			}
			return Run(ctx, o)
		}}})
		if interrupt(); err != nil || r.Verdict != results.Incomplete || r.Coverage != nil || runs != c.runs || !strings.Contains(r.Reason, c.reason) {
			t.Errorf("%s: after %d parts, got %+v, %v", name, runs, r, err)
		}
	}
}

func TestAHopelessCheckIsGivenUp(t *testing.T) {
	o := optionsFor(t, "afek-bounded", "-n 4 --ops 3")
	p, err := newPlan(t.Context(), o)
	if err != nil {
		t.Fatal(err)
	}
	var runs atomic.Int32
	neverFits := func(context.Context, Options) (*results.Report, error) {
		runs.Add(1)
		r := p.cutShort(budget.ErrMemory)
		r.Shard = &results.Shard{Parts: 1, OutOfMemory: true}
		return r, nil
	}
	for _, parallel := range []int{1, 4} {
		runs.Store(0)
		r := mustSplit(t, o, Split{Parts: 2, Runner: Runner{Parallel: parallel, Run: neverFits}})
		if r.Verdict != results.Incomplete || !strings.Contains(r.Reason, "no free choice left") || int(runs.Load()) > 20*parallel*parallel {
			t.Errorf("%s after %d parts: %s", r.Verdict, runs.Load(), r.Reason)
		}
	}
}
