package mutate

import (
	"fmt"
	"path/filepath"
	"strings"

	"github.com/snapcheck/snapcheck/internal/results"
)

// Heading says what is about to be tried.
func (e *Experiment) Heading() string {
	return fmt.Sprintf("%s: the unchanged code holds. Checking %s, for at most %v each.\n",
		results.Printable(e.Baseline.Scope.Target), results.Count(len(e.mutants), "mutant", "mutants"), e.timeLimit())
}

// Row shows one mutant. Those that an interrupt left out are only counted.
func (o Outcome) Row(style results.Style) string {
	if o.Reason == reasonNotRun {
		return ""
	}
	var b strings.Builder
	i, fate := o.fate()
	fmt.Fprintf(&b, "\n%s:%d: %s\n", results.Printable(o.File), o.Line, results.Printable(o.Change))
	for _, line := range excerpt(o.Diff, style.Verbose) {
		lineInk := results.Faint
		switch line[0] {
		case '-':
			lineInk = results.Removed
		case '+':
			lineInk = results.Added
		}
		fmt.Fprintf(&b, "  %s\n", style.Coloured(lineInk, line))
	}
	fmt.Fprintf(&b, "  %s\n", style.Coloured(i, fate))
	return b.String()
}

func (o Outcome) fate() (results.Ink, string) {
	switch {
	case o.Status == Caught:
		return results.Good, "caught by " + o.Property
	case o.Unreached:
		return results.Bad, "SURVIVED this workload, which never reaches the line"
	case o.Status == Survived:
		return results.Bad, "SURVIVED this workload"
	case o.Status == Refused:
		return results.Unsure, "refused: " + o.Reason
	case o.Status == NotCompiled:
		return results.Unsure, "does not compile: " + o.Reason
	}
	return results.Unsure, "INCOMPLETE, so neither caught nor survived: " + o.Reason
}

// Text sums up, and lists the mutants that need a look.
func (r *Report) Text(style results.Style) string {
	var b strings.Builder
	row := func(label, text string) { fmt.Fprintf(&b, "  %-10s  %s\n", label, results.Printable(text)) }
	scope, s := r.Baseline.Scope, r.Summary
	fmt.Fprintf(&b, "\n%s: %s\n\n", results.Printable(scope.Target), style.Coloured(s.ink(), s.String()))
	size := results.Count(scope.Processes, "process", "processes")
	if scope.Words > 0 {
		size += ", " + results.Count(scope.Words, "word", "words")
	}
	row("workload", fmt.Sprintf("%s (%s)", scope.Workload, size))
	row("spec", scope.Spec)
	notRun := 0
	for _, status := range []Status{Survived, Incomplete} {
		label := string(status)
		for _, o := range r.Mutants {
			if o.Status == status && o.Reason == reasonNotRun {
				notRun++
			} else if o.Status == status {
				row(label, o.brief())
				label = ""
			}
		}
	}
	if notRun > 0 {
		row("not run", results.Count(notRun, "mutant", "mutants")+", as the run was interrupted")
	}
	if s.Survived > 0 {
		b.WriteString("\nA survivor needs a larger workload to be caught, or else the change does no harm.\n")
		if strings.EqualFold(scope.Spec, "self") {
			b.WriteString("Under self each mutant is its own specification, so a change to what one process alone does\nsurvives. --spec model:FUNC can catch it.\n")
		}
	}
	return b.String()
}

func (o Outcome) brief() string {
	text := fmt.Sprintf("%s:%d: %s", filepath.Base(o.File), o.Line, o.Change)
	if o.Unreached {
		text += " (never reached)"
	}
	return text
}

func (s Summary) String() string {
	text := fmt.Sprintf("%d caught, %d survived", s.Caught, s.Survived)
	for _, other := range []struct {
		count int
		words string
	}{{s.Incomplete, "incomplete"}, {s.Refused, "refused"}, {s.NotCompiled, "did not compile"}} {
		if other.count > 0 {
			text += fmt.Sprintf(", %d %s", other.count, other.words)
		}
	}
	return text
}

func (s Summary) ink() results.Ink {
	switch {
	case s.Survived > 0:
		return results.Bad
	case s.Incomplete > 0 || s.Caught == 0:
		return results.Unsure
	}
	return results.Good
}
