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
}

// Local runs one check at a time in this process, each on all cores.
func Local() Runner { return Runner{Run: Run, Parallel: 1} }

// Load reads the source that o names, unless o carries it.
func Load(ctx context.Context, o Options) (*load.Program, error) {
	return load.Load(ctx, load.Request{Target: o.Target, With: o.With, Tags: o.Tags, New: o.New, Spec: o.Spec, Bundle: o.Bundle})
}
