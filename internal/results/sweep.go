package results

import (
	"fmt"
	"io"
	"slices"
	"strings"

	"github.com/dustin/go-humanize"
)

// Sweep is the workloads that check --sweep tried.
type Sweep struct {
	Held       []Rung   `json:"held"`       // in the order tried
	Unfinished []string `json:"unfinished"` // begun, but not covered
}

// Rung is one workload that holds.
type Rung struct {
	Workload string `json:"workload"`
	States   int64  `json:"states"`
	Implied  bool   `json:"implied"` // by a larger one that holds
}

func writeSweep(w io.Writer, s *Sweep, style Style) {
	fmt.Fprintf(w, "\n  sweep\t%s held", Count(len(s.Held), "workload", "workloads"))
	if len(s.Held) > 0 && !style.Verbose {
		fmt.Fprint(w, ": these, and smaller ones with as many processes")
	}
	fmt.Fprintln(w)
	byProcesses := func(a, b Rung) int { return strings.Count(a.Workload, ",") - strings.Count(b.Workload, ",") }
	for _, rung := range slices.SortedStableFunc(slices.Values(s.Held), byProcesses) {
		if style.Verbose || !rung.Implied {
			fmt.Fprintf(w, "  \t%s (%s states)\n", rung.Workload, humanize.Comma(rung.States))
		}
	}
	for _, workload := range s.Unfinished {
		fmt.Fprintf(w, "  not finished\t%s\n", workload)
	}
}
