package suite

import (
	"fmt"
	"io"
	"strings"

	"github.com/snapcheck/snapcheck/internal/results"
)

// The columns have fixed widths, so that each row can appear as its check ends.
const rowFormat = "%-10s  %-8s  %-10s  %8s  %s\n"

// Heading is the first line of the table.
func Heading() string { return fmt.Sprintf(rowFormat, "RESULT", "EXPECTED", "GOT", "TIME", "CHECK") }

// Row is an outcome's line of the table.
func (o Outcome) Row() string {
	status, got, took := string(o.Status), "-", "-"
	if o.Status != AsExpected {
		status = strings.ToUpper(status)
	}
	if o.Report != nil {
		got, took = string(o.Report.Verdict), fmt.Sprintf("%.2f s", o.Report.Seconds)
	}
	return fmt.Sprintf(rowFormat, status, o.Check.Verdict, got, took, results.Printable(o.Check.Name))
}

// WriteSummary follows the table. It explains each check that was not as expected.
func WriteSummary(w io.Writer, path string, all Outcomes, style results.Style) error {
	var b strings.Builder
	for _, o := range all {
		if o.Status == AsExpected {
			continue
		}
		fmt.Fprintf(&b, "\n%s\n", results.Printable(fmt.Sprintf("%s:%d: %s", path, o.Check.Line, o.Check.Name)))
		// The margin also keeps the checked code's text from starting a line, where a CI runner looks for commands.
		for line := range strings.Lines(o.details(style)) {
			b.WriteString(strings.TrimRight("| "+line, " \n") + "\n")
		}
	}
	fmt.Fprintf(&b, "\n%s: %d as expected", results.Count(len(all), "check", "checks"), all.Count(AsExpected))
	for _, kind := range []struct {
		status    Status
		one, many string
	}{{Surprise, "surprise", "surprises"}, {Incomplete, "incomplete", "incomplete"}, {Failed, "error", "errors"}} {
		if n := all.Count(kind.status); n > 0 {
			b.WriteString(", " + results.Count(n, kind.one, kind.many))
		}
	}
	_, err := fmt.Fprintln(w, b.String())
	return err
}

// details is the message, the saved files and the check's own report.
func (o Outcome) details(style results.Style) string {
	var b strings.Builder
	for line := range strings.SplitSeq(o.Message, "\n") {
		fmt.Fprintln(&b, results.Printable(line))
	}
	if o.Trace != "" {
		fmt.Fprintln(&b, "replay: snapcheck replay", results.Printable(results.ShellWord(o.Trace)))
	}
	if o.Page != "" {
		fmt.Fprintln(&b, "page:  ", results.Printable(o.Page))
	}
	if o.Report != nil {
		b.WriteString("\n")
		_ = results.WriteText(&b, o.Report, style) // a Builder takes every write
	}
	return b.String()
}
