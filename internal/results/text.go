package results

import (
	"cmp"
	"fmt"
	"io"
	"strings"
	"text/tabwriter"

	"github.com/dustin/go-humanize"
)

// WriteText writes a report for people.
func WriteText(w io.Writer, r *Report, style Style) error {
	var b strings.Builder
	verdictInk := map[Verdict]ink{Holds: green, Violated: red, Incomplete: yellow}[r.Verdict]
	writeWrapped(&b, style, verdictInk, r.Scope.Target+": "+headline(r), 2)
	if t := cmp.Or(r.Counterexample, r.Witness); t != nil {
		b.WriteString("\n")
		writeTrace(&b, t, style)
		if t.Workload != r.Scope.Workload {
			b.WriteString("\n")
			writeWrapped(&b, style, noInk, shrinkNote(t, r.Scope), 2)
		}
	}
	for _, note := range r.Notes {
		b.WriteString("\n")
		writeWrapped(&b, style, noInk, note, 2)
	}
	var tables strings.Builder
	table := tabwriter.NewWriter(&tables, 0, 0, 2, ' ', 0)
	fmt.Fprintln(table)
	for _, p := range r.Properties {
		fmt.Fprintln(table, strings.TrimRight(fmt.Sprintf("  %s\t%s\t%s", p.Name, p.Verdict, printable(p.Note)), "\t"))
	}
	if r.Counterexample == nil {
		writeSteps(table, r)
	}
	writeScope(table, r)
	if r.Coverage != nil {
		writeBranches(table, r.Coverage, style)
	}
	if r.Sweep != nil {
		writeSweep(table, r.Sweep, style)
	}
	if r.Verdict == Incomplete {
		writePasses(table, r)
	}
	if r.Stats != nil {
		writeStats(table, r.Stats)
	}
	if err := table.Flush(); err != nil {
		return err
	}
	for line := range strings.Lines(tables.String()) {
		line = strings.TrimRight(line, " \n")
		writeWrapped(&b, style, noInk, line, lastColumn(line))
	}
	_, err := io.WriteString(w, b.String())
	return err
}

// lastColumn is where a line of a table continues, if it is too long.
func lastColumn(line string) int {
	gap := strings.LastIndex(line, "  ")
	if gap < 0 {
		return 0
	}
	return min(columns(line[:gap+2]), pageWidth/2)
}

func shrinkNote(t *Trace, s Scope) string {
	note := fmt.Sprintf("The workload was shrunk: this trace needs only %s", t.Workload)
	if t.Processes < s.Processes {
		note += fmt.Sprintf(" (%d of the %d processes)", t.Processes, s.Processes)
	}
	return note + "."
}

func headline(r *Report) string {
	switch r.Verdict {
	case Holds:
		if r.Shard != nil {
			return fmt.Sprintf("HOLDS in shard %d/%d of this workload; snapcheck merge joins the shards", r.Shard.Index, r.Shard.Of)
		}
		if r.Sweep != nil {
			return "HOLDS in every interleaving of the workloads that the sweep finished"
		}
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
