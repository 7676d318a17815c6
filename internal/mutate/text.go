package mutate

import (
	"fmt"
	"path/filepath"
	"strings"

	"github.com/snapcheck/snapcheck/internal/results"
)

// ink is the parameter of an ANSI colour sequence.
type ink string

const (
	removedInk ink = "31"
	addedInk   ink = "32"
	faintInk   ink = "2"
	goodInk    ink = "1;32"
	badInk     ink = "1;31"
	unsureInk  ink = "1;33"
)

// paint makes text safe for a terminal, and colours it.
func paint(style results.Style, i ink, text string) string {
	return style.Coloured(string(i), text)
}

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
		lineInk := faintInk
		switch line[0] {
		case '-':
			lineInk = removedInk
		case '+':
			lineInk = addedInk
		}
		fmt.Fprintf(&b, "  %s\n", paint(style, lineInk, line))
	}
	fmt.Fprintf(&b, "  %s\n", paint(style, i, fate))
	return b.String()
}

func (o Outcome) fate() (ink, string) {
	switch {
	case o.Status == Caught:
		return goodInk, "caught by " + o.Property
	case o.Unreached:
		return badInk, "SURVIVED this workload, which never reaches the line"
	case o.Status == Survived:
		return badInk, "SURVIVED this workload"
	case o.Status == Refused:
		return unsureInk, "refused: " + o.Reason
	case o.Status == NotCompiled:
		return unsureInk, "does not compile: " + o.Reason
	}
	return unsureInk, "INCOMPLETE, so neither caught nor survived: " + o.Reason
}

// Text sums up, and lists the mutants that need a look.
func (r *Report) Text(style results.Style) string {
	var b strings.Builder
	row := func(label, text string) { fmt.Fprintf(&b, "  %-10s  %s\n", label, results.Printable(text)) }
	scope, s := r.Baseline.Scope, r.Summary
	fmt.Fprintf(&b, "\n%s: %s\n\n", results.Printable(scope.Target), paint(style, s.ink(), s.String()))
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

func (s Summary) ink() ink {
	switch {
	case s.Survived > 0:
		return badInk
	case s.Incomplete > 0 || s.Caught == 0:
		return unsureInk
	}
	return goodInk
}
