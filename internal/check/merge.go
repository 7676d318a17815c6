package check

import (
	"cmp"
	"slices"

	"github.com/snapcheck/snapcheck/internal/results"
)

func worse(a, b results.Verdict) results.Verdict {
	switch {
	case a == results.Violated || b == results.Violated:
		return results.Violated
	case a == results.Holds && b == results.Holds:
		return results.Holds
	}
	return results.Incomplete
}

func verdictOf(properties []results.Property) results.Verdict {
	verdict := results.Holds
	for _, p := range properties {
		verdict = worse(verdict, p.Verdict)
	}
	return verdict
}

// isCoherent reports whether a report from elsewhere has the verdict that its contents give.
func isCoherent(r *results.Report) bool {
	return len(r.Properties) > 0 && r.Verdict == verdictOf(r.Properties) && (r.Verdict == results.Violated) == (r.Counterexample != nil)
}

// isCut reports whether some of a part's executions were not searched.
func isCut(r *results.Report) bool { return r.Coverage == nil && r.Shard.Parts > 0 }

// merge adds to total the reports on other executions of the same workload.
func merge(total *results.Report, reports []*results.Report) *results.Report {
	all := append([]*results.Report{total}, reports...)
	cut, notes, shown := slices.ContainsFunc(all, isCut), mergeNotes(all), *telling(all)
	total.Counterexample, total.Witness, total.Notes = shown.Counterexample, shown.Witness, slices.Concat(shown.Shard.NoWitness, notes)
	total.Shard.Trace, total.Shard.NoWitness = shown.Shard.Trace, shown.Shard.NoWitness
	for _, r := range reports {
		if total.Reason == "" || isCut(r) && r.Reason != "" {
			total.Reason, total.Smaller = r.Reason, r.Smaller
		}
		// A part whose code inspects values has tried more of them, and says more.
		if len(r.Scope.Values) > len(total.Scope.Values) {
			total.Scope.Values = r.Scope.Values
		}
		mergeFigures(total, r)
		mergeProperties(total, r)
		total.Shard.Parts, total.Shard.Sharing = total.Shard.Parts+r.Shard.Parts, append(total.Shard.Sharing, r.Shard.Sharing...)
	}
	total.Verdict = verdictOf(total.Properties)
	if total.Verdict != results.Incomplete {
		total.Reason, total.Smaller = "", nil
	}
	if cut {
		total.Coverage = nil
	}
	return total
}

// telling picks the report whose trace, or reason for having no witness, goes for the whole.
func telling(reports []*results.Report) *results.Report {
	best := reports[0]
	for _, r := range reports[1:] {
		if r.Shard.Parts > 0 && (best.Shard.Parts == 0 || tellsMore(r, best)) {
			best = r
		}
	}
	return best
}

func tellsMore(a, b *results.Report) bool {
	worstA, worstB := a.Steps[a.Shard.WitnessFor].Worst, b.Steps[a.Shard.WitnessFor].Worst
	switch {
	case a.Verdict != b.Verdict:
		return worse(a.Verdict, b.Verdict) == a.Verdict
	case a.Verdict != results.Holds:
		return len(a.Shard.NoWitness) > len(b.Shard.NoWitness)
	}
	return exceeds(worstA, worstB) || !exceeds(worstB, worstA) && a.Witness != nil && b.Witness == nil
}

// mergeNotes leaves out those on witnesses, which may be true of one part only.
func mergeNotes(reports []*results.Report) (notes []string) {
	for _, r := range reports {
		for _, note := range r.Notes {
			if !slices.Contains(r.Shard.NoWitness, note) && !slices.Contains(notes, note) {
				notes = append(notes, note)
			}
		}
	}
	return notes
}

// exceeds compares worst cases, of which nil is the worst.
func exceeds(a, b *int) bool { return b != nil && (a == nil || *a > *b) }

func mergeFigures(total, r *results.Report) {
	total.States, total.Transitions = total.States+r.States, total.Transitions+r.Transitions
	total.Collision, total.Seconds = total.Collision+r.Collision, total.Seconds+r.Seconds
	for method, steps := range r.Steps {
		if exceeds(steps.Worst, total.Steps[method].Worst) {
			total.Steps[method] = steps
		}
	}
	for _, pass := range r.Passes {
		if i := slices.IndexFunc(total.Passes, func(p results.Pass) bool { return p.Values == pass.Values }); i < 0 {
			total.Passes = append(total.Passes, pass)
		} else {
			sum := &total.Passes[i]
			sum.States, sum.Depth, sum.Finished = sum.States+pass.States, max(sum.Depth, pass.Depth), sum.Finished && pass.Finished
		}
	}
	if total.Coverage == nil {
		total.Coverage = r.Coverage
	} else if r.Coverage != nil {
		total.Coverage = results.NewCoverage(slices.Concat(total.Coverage.Branches, r.Coverage.Branches))
	}
	if total.Stats != nil && r.Stats != nil {
		*total.Stats = mergeStats(*total.Stats, *r.Stats)
	}
}

func mergeProperties(total, r *results.Report) {
	for i := range total.Properties {
		sum := &total.Properties[i]
		at := slices.IndexFunc(r.Properties, func(p results.Property) bool { return p.Name == sum.Name })
		if at < 0 {
			sum.Verdict = worse(sum.Verdict, results.Incomplete)
			continue
		}
		sum.Verdict, sum.Note = worse(sum.Verdict, r.Properties[at].Verdict), cmp.Or(sum.Note, r.Properties[at].Note)
	}
	for _, p := range r.Properties {
		if !slices.ContainsFunc(total.Properties, func(sum results.Property) bool { return sum.Name == p.Name }) {
			total.Properties = append(total.Properties, p) // a panic that --check left out
		}
	}
}
