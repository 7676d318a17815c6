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

// merge adds to total the reports on other executions of the same workload.
func merge(total *results.Report, reports []*results.Report) *results.Report {
	for _, r := range reports {
		if witnessed := cmp.Or(total.Witness, r.Witness); r.Witness != nil && (total.Witness == nil || exceeds(r.Steps[witnessed.Witness].Worst, total.Steps[witnessed.Witness].Worst)) {
			total.Witness, total.Shard.Trace = r.Witness, r.Shard.Trace
		}
		if total.Counterexample == nil && r.Counterexample != nil {
			total.Counterexample, total.Shard.Trace = r.Counterexample, r.Shard.Trace
		}
		if total.Reason == "" || endsTheCheck(r) && r.Reason != "" {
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
	total.Verdict, total.Notes = verdictOf(total.Properties), nil
	if total.Verdict != results.Incomplete {
		total.Reason, total.Smaller = "", nil
	}
	if w := total.Witness; w != nil && (total.Verdict != results.Holds || total.Steps[w.Witness].Worst == nil) {
		total.Witness = nil
	}
	if slices.ContainsFunc(reports, func(r *results.Report) bool { return endsTheCheck(r) && r.Shard.Parts > 0 }) {
		total.Coverage = nil
	}
	return total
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
