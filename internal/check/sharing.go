package check

import (
	"cmp"
	"maps"
	"math/bits"
	"slices"
	"strings"

	"github.com/snapcheck/snapcheck/internal/machine"
	"github.com/snapcheck/snapcheck/internal/results"
)

// joinSharing is what one search of all the parts would have found shared. It
// reports whether every part counted the plain accesses to those cells as steps.
func joinSharing(parts []results.Sharing) (all machine.Sharing, agreed bool) {
	cells := map[string]results.Cell{}
	for _, part := range parts {
		all.Types = append(all.Types, part.Types...)
		for name, c := range part.Cells {
			sum := cells[name]
			sum.Plain, sum.Written, sum.Processes = sum.Plain || c.Plain, sum.Written || c.Written, sum.Processes|c.Processes
			sum.Shared = sum.Shared || c.Shared || sum.Written && bits.OnesCount16(sum.Processes) > 1
			cells[name] = sum
		}
	}
	all.Types, agreed = slices.Compact(slices.Sorted(slices.Values(all.Types))), true
	for _, name := range slices.Sorted(maps.Keys(cells)) {
		if !cells[name].Shared {
			continue
		}
		all.Cells = append(all.Cells, name)
		// A part in which the cell's object had no identity never saw the cell at all.
		typ, _, _ := strings.Cut(strings.TrimPrefix(name, "[]"), "<")
		agreed = agreed && !slices.ContainsFunc(parts, func(part results.Sharing) bool {
			c := part.Cells[name]
			return c.Plain && !c.Shared || cells[name].Plain && slices.Contains(all.Types, typ) && !slices.Contains(part.Types, typ)
		})
	}
	return all, agreed
}

// doubtSteps withdraws what rests on step counts that may be too low.
func doubtSteps(r *results.Report) {
	const why = "the shards disagree on which plain fields are shared, so some counted too few steps; use --parts in one run"
	r.Notes = append(r.Notes, "The worst cases may be too low: "+why+".")
	for i, p := range r.Properties {
		if p.Name == results.StepBound || p.Name == results.WaitFree {
			r.Properties[i].Verdict, r.Verdict, r.Reason = results.Incomplete, results.Incomplete, cmp.Or(r.Reason, why)
		}
	}
}

// addSharing notes what a search saw of the memory.
func addSharing(total *results.Sharing, a *machine.Automata, known machine.Sharing) {
	if total.Cells == nil {
		total.Cells = map[string]results.Cell{}
	}
	for name, u := range a.Usages() {
		c := total.Cells[name]
		total.Cells[name] = results.Cell{Shared: u.Shared, Plain: c.Plain || u.Plain, Written: c.Written || u.Written, Processes: c.Processes | u.Processes}
	}
	total.Types = known.Types
}
