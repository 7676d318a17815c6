package results

import (
	"cmp"
	"fmt"
	"io"
	"path/filepath"
	"slices"
	"strings"
)

// Coverage says what of the checked package the operations reached.
type Coverage struct {
	UnreachedLines []Position `json:"unreached_lines"`
	Branches       []Branch   `json:"branches"`
}

// Called is the Outcome of a function's entry.
const Called = "called"

// Branch is one outcome of a condition, or the entry of a function.
type Branch struct {
	Position
	Column    int    `json:"column"`
	Function  string `json:"function"`
	Condition string `json:"condition,omitempty"`
	Outcome   string `json:"outcome"` // true, false or called
	Taken     bool   `json:"taken"`
	Lines     []int  `json:"lines,omitempty"`  // that run only if it is taken
	Source    string `json:"source,omitempty"` // the first of those
}

func compareBranches(a, b Branch) int {
	return cmp.Or(cmp.Compare(a.File, b.File), a.Line-b.Line, a.Column-b.Column, cmp.Compare(a.Condition, b.Condition), cmp.Compare(a.Outcome, b.Outcome))
}

// NewCoverage joins branches from any number of searches. One that any has taken is taken.
func NewCoverage(branches []Branch) *Coverage {
	c := &Coverage{UnreachedLines: []Position{}, Branches: []Branch{}}
	for _, b := range slices.SortedStableFunc(slices.Values(branches), compareBranches) {
		if last := len(c.Branches) - 1; last >= 0 && compareBranches(c.Branches[last], b) == 0 {
			c.Branches[last].Taken = c.Branches[last].Taken || b.Taken
		} else {
			c.Branches = append(c.Branches, b)
		}
	}
	for _, b := range c.Branches {
		for _, line := range b.Lines {
			if !b.Taken {
				c.UnreachedLines = append(c.UnreachedLines, Position{b.File, line})
			}
		}
	}
	slices.SortFunc(c.UnreachedLines, func(a, b Position) int { return cmp.Or(cmp.Compare(a.File, b.File), a.Line-b.Line) })
	c.UnreachedLines = slices.Compact(c.UnreachedLines)
	return c
}

// gaps lists the branches that were not taken, without those that lie inside another.
func (c *Coverage) gaps() (gaps []Branch, taken, total int) {
	for i, b := range c.Branches {
		if b.Outcome != Called {
			if total++; b.Taken {
				taken++
			}
		}
		inside := slices.ContainsFunc(c.Branches, func(outer Branch) bool {
			return !outer.Taken && outer.File == b.File && slices.Contains(outer.Lines, b.Line) && compareBranches(outer, c.Branches[i]) != 0 && b.Outcome != Called
		})
		if !b.Taken && !inside {
			gaps = append(gaps, b)
		}
	}
	return gaps, taken, total
}

func writeBranches(w io.Writer, c *Coverage, style Style) {
	const shown, width = 8, 48
	gaps, taken, total := c.gaps()
	if len(gaps) == 0 {
		fmt.Fprintf(w, "  coverage\tevery line and branch of the operations was reached\n")
		return
	}
	fmt.Fprintf(w, "  coverage\t%d of %d branches taken, %s never reached\n", taken, total, Count(len(c.UnreachedLines), "line", "lines"))
	clip := func(text string) string {
		if text = printable(strings.Join(strings.Fields(text), " ")); style.Verbose {
			return text
		}
		return elide(text, width)
	}
	for i, b := range gaps {
		if i == shown && !style.Verbose {
			fmt.Fprintf(w, "  \tand %d more, which --verbose lists\n", len(gaps)-shown)
			break
		}
		file := printable(filepath.Base(b.File))
		switch {
		case b.Outcome == Called:
			fmt.Fprintf(w, "  \t%s:%d: %s was never called\n", file, b.Line, b.Function)
		case len(b.Lines) > 0:
			fmt.Fprintf(w, "  \t%s:%d never ran: %s\n", file, b.Lines[0], clip(b.Source))
		default:
			fmt.Fprintf(w, "  \t%s:%d was never %s: %s\n", file, b.Line, b.Outcome, clip(b.Condition))
		}
	}
}
