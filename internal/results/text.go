package results

import (
	"fmt"
	"io"
	"strings"
	"text/tabwriter"

	"github.com/dustin/go-humanize"
)

// WriteText writes a report for people.
func WriteText(w io.Writer, r *Report) error {
	var b strings.Builder
	fmt.Fprintf(&b, "%s: %s\n", r.Scope.Target, headline(r))
	if r.Counterexample != nil {
		b.WriteString("\n")
		writeTrace(&b, r.Counterexample)
	}
	table := tabwriter.NewWriter(&b, 0, 0, 2, ' ', 0)
	fmt.Fprintln(table)
	for _, p := range r.Properties {
		fmt.Fprintln(table, strings.TrimRight(fmt.Sprintf("  %s\t%s\t%s", p.Name, p.Verdict, p.Note), "\t"))
	}
	if r.Counterexample == nil {
		writeSteps(table, r)
	}
	writeScope(table, r)
	if r.Verdict == Incomplete {
		writeCoverage(table, r)
	}
	if r.Stats != nil {
		writeStats(table, r.Stats)
	}
	if err := table.Flush(); err != nil {
		return err
	}
	_, err := io.WriteString(w, b.String())
	return err
}

func headline(r *Report) string {
	switch r.Verdict {
	case Holds:
		return "HOLDS in every interleaving of this workload"
	case Violated:
		return "VIOLATED " + r.Counterexample.Property
	}
	return "INCOMPLETE, which is not a pass: " + r.Reason
}

func writeSteps(w io.Writer, r *Report) {
	worst := "worst case"
	if r.Verdict == Incomplete {
		worst = "worst seen"
	}
	fmt.Fprintf(w, "\n  steps\t%s\tbound\n", worst)
	for _, method := range r.Scope.Methods {
		s := r.Steps[method]
		fmt.Fprintf(w, "  %s\t%s\t%s\n", method, numberOr(s.Worst, "none: it can spin"), numberOr(s.Bound, "not declared"))
	}
}

func numberOr(n *int, absent string) string {
	if n == nil {
		return absent
	}
	return fmt.Sprint(*n)
}

func writeScope(w io.Writer, r *Report) {
	s := r.Scope
	size := Count(s.Processes, "process", "processes")
	if s.Words > 0 {
		size += ", " + Count(s.Words, "word", "words")
	}
	fmt.Fprintf(w, "\n  spec\t%s\n  workload\t%s (%s)\n", s.Spec, s.Workload, size)
	if len(s.NotCalled) > 0 {
		fmt.Fprintf(w, "  not called\t%s\n", strings.Join(s.NotCalled, ", "))
	}
	if s.Values != "" {
		fmt.Fprintf(w, "  values\t%s\n", s.Values)
	}
	fmt.Fprintf(w, "  searched\t%s states, %s transitions, %.2f s, reduction %s\n", humanize.Comma(r.States), humanize.Comma(r.Transitions), r.Seconds, s.Reduction)
	if r.Verdict == Holds && r.Collision > 0 {
		fmt.Fprintf(w, "  hashing\t%.0e chance that a collision hid a state (--exact makes it 0)\n", r.Collision)
	}
}

// Count puts a number before the right form of a noun.
func Count(n int, one, many string) string {
	if n == 1 {
		return "1 " + one
	}
	return fmt.Sprintf("%d %s", n, many)
}
