package check

import (
	"cmp"
	"maps"
	"math/bits"
	"slices"

	"github.com/snapcheck/snapcheck/internal/machine"
	"github.com/snapcheck/snapcheck/internal/results"
)

// joinSharing is what one search of all the parts would have found shared. It
// reports whether every part counted the plain accesses to those cells as steps.
func joinSharing(parts []results.Sharing) (all machine.Sharing, agreed bool) {
	cells := map[string]results.Cell{}
	for _, part := range parts {
		all.Types = union(all.Types, part.Types)
		for name, c := range part.Cells {
			sum := cells[name]
			sum.Plain, sum.Written, sum.Processes = sum.Plain || c.Plain, sum.Written || c.Written, sum.Processes|c.Processes
			sum.Published = sum.Published || c.Published
			sum.Shared = sum.Shared || c.Shared || sum.Written && bits.OnesCount16(sum.Processes) > 1
			cells[name] = sum
		}
	}
	agreed = true
	sameTypes := !slices.ContainsFunc(parts, func(part results.Sharing) bool { return !slices.Equal(part.Types, all.Types) })
	for _, name := range slices.Sorted(maps.Keys(cells)) {
		switch sum := cells[name]; {
		case sum.Published && !sameTypes:
			// Another part may have read this cell unseen, or under another name. Only
			// searches with the same types can tell whether it is shared.
			agreed = agreed && !sum.Written && !sum.Shared
		case sum.Shared:
			all.Cells = append(all.Cells, name)
			agreed = agreed && !slices.ContainsFunc(parts, func(part results.Sharing) bool { return misjudged(part.Cells[name]) })
		}
	}
	return all, agreed
}

// misjudged reports whether a part lost steps by not knowing that a cell is shared. An
// atomic write is a step anyway, but to a private cell it does not publish what it points to.
func misjudged(c results.Cell) bool { return !c.Shared && (c.Plain || c.Written && c.Pointer) }

// learn returns what the next round of searches begins with, and whether that is
// news. Types only grow, and between their changes so do cells, so the rounds end.
func learn(known, found machine.Sharing) (next machine.Sharing, isNews bool) {
	if types := union(known.Types, found.Types); len(types) > len(known.Types) {
		return machine.Sharing{Cells: found.Cells, Types: types}, true
	}
	cells := union(known.Cells, found.Cells)
	return machine.Sharing{Cells: cells, Types: known.Types}, len(cells) > len(known.Cells)
}

func union(a, b []string) []string {
	return slices.Compact(slices.Sorted(slices.Values(slices.Concat(a, b))))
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
		total.Cells[name] = results.Cell{
			Shared: u.Shared, Plain: c.Plain || u.Plain, Written: c.Written || u.Written,
			Published: c.Published || u.Published, Pointer: c.Pointer || u.Pointer, Processes: c.Processes | u.Processes,
		}
	}
	total.Types = known.Types
}
