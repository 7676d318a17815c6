package main

import (
	"context"
	"fmt"
	"maps"
	"slices"
	"strings"
	"time"

	"github.com/snapcheck/snapcheck/internal/check"
	"github.com/snapcheck/snapcheck/internal/results"
)

// verify runs a claim, and returns an error unless the outcome is the claimed one.
func (c claim) verify(ctx context.Context, builtin string) error {
	options := check.Options{Memory: 4 << 30, Timeout: 5 * time.Minute}
	options.Target = builtin
	if err := options.Parse(strings.Fields(c.flags)); err != nil {
		return err
	}
	report, err := check.Run(ctx, options)
	if err != nil {
		return err
	}
	measured := claim{flags: c.flags}
	switch report.Verdict {
	case results.Holds:
		measured.worst = worstCases(report)
	case results.Violated:
		measured.violates = report.Counterexample.Property
	default:
		return fmt.Errorf("%s %s: incomplete: %s", builtin, c.flags, report.Reason)
	}
	if measured != c {
		return fmt.Errorf("%s: measured %#v, but the claim is %#v", builtin, measured, c)
	}
	return nil
}

func worstCases(r *results.Report) string {
	var cases []string
	for _, method := range slices.Sorted(maps.Keys(r.Steps)) {
		if worst := r.Steps[method].Worst; worst != nil {
			cases = append(cases, fmt.Sprint(method, " ", *worst))
		} else {
			cases = append(cases, method+" spins")
		}
	}
	return strings.Join(cases, ", ")
}
