package check

import (
	"cmp"
	"slices"
	"strings"

	"github.com/snapcheck/snapcheck/internal/results"
)

// fullCensus is how many local states are read for the statistics of a finished search.
const fullCensus = 200_000

// census reads a smaller sample in a hurry, since a budget has run out by then.
func (s *search) census(hurry bool) results.Stats {
	if s.automata == nil {
		return results.Stats{}
	}
	s.options.Meter.enter(Counting)
	sample := fullCensus
	if hurry {
		sample = quickCensus
	}
	stats := results.Stats{LocalStates: s.automata.Nodes(), Sampled: s.automata.Nodes() >= sample}
	for _, c := range s.automata.Census(sample) {
		list := &stats.Locals
		if c.Register {
			list = &stats.Registers
		}
		*list = append(*list, results.Variety{Name: c.Name, Values: c.Values, Widest: c.Widest, WidestValues: c.WidestValues})
	}
	return stats
}

// mergeStats keeps each figure from the pass in which it was largest.
func mergeStats(a, b results.Stats) results.Stats {
	return results.Stats{
		LocalStates: max(a.LocalStates, b.LocalStates), Sampled: a.Sampled || b.Sampled,
		Registers: mergeVarieties(a.Registers, b.Registers), Locals: mergeVarieties(a.Locals, b.Locals),
	}
}

func mergeVarieties(a, b []results.Variety) []results.Variety {
	all := slices.Concat(a, b)
	slices.SortStableFunc(all, func(x, y results.Variety) int { return cmp.Or(y.Values-x.Values, strings.Compare(x.Name, y.Name)) })
	merged, seen := []results.Variety{}, map[string]bool{}
	for _, v := range all {
		if !seen[v.Name] {
			merged, seen[v.Name] = append(merged, v), true
		}
	}
	return merged
}
