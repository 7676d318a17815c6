package check

import (
	"context"

	"github.com/snapcheck/snapcheck/internal/load"
	"github.com/snapcheck/snapcheck/internal/results"
)

// Runner is where checks are run.
type Runner struct {
	// Run has the contract of this package's Run.
	Run func(context.Context, Options) (*results.Report, error)
	// Parallel is how many calls of Run are worth having under way at once.
	Parallel int
	// Queues is set if Run calls Options.Queued.
	Queues bool
}

// Local runs one check at a time in this process, each on all cores.
func Local() Runner { return Runner{Run: Run, Parallel: 1} }

// Each calls try on every item, as many at once as suit the runner. It calls done with
// the results in the items' order, on the caller's goroutine.
func Each[Item, Result any](r Runner, items []Item, try func(Item) Result, done func(Result)) {
	waiting := make(chan int, len(items))
	finished := make([]chan Result, len(items))
	for i := range items {
		waiting <- i
		finished[i] = make(chan Result, 1)
	}
	close(waiting)
	for range min(max(r.Parallel, 1), len(items)) {
		go func() {
			for i := range waiting {
				finished[i] <- try(items[i])
			}
		}()
	}
	for _, result := range finished {
		done(<-result)
	}
}

// Load reads the source that o names, unless o carries it.
func Load(ctx context.Context, o Options) (*load.Program, error) {
	return load.Load(ctx, load.Request{Target: o.Target, With: o.With, Tags: o.Tags, New: o.New, Spec: o.Spec, Bundle: o.Bundle})
}
