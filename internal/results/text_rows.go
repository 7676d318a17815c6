package results

import (
	"cmp"
	"fmt"
	"regexp"
	"slices"
	"strconv"
	"strings"
)

// rowKind is the piece of a process's lifeline that a row draws.
type rowKind string

const (
	callRow   rowKind = "┌"
	stepRow   rowKind = "│"
	returnRow rowKind = "└"
	panicRow  rowKind = "╳"
)

// row is one entry of the interleaving: an event, or the reads of a collect.
type row struct {
	kind          rowKind
	process, time int
	label         string // its time or times
	text          string
	at            Position
	marked        bool
	writes        bool
}

// traceRows lists a trace's events in order, and reports whether it folded any.
func traceRows(t *Trace, verbose bool) (rows []row, folded bool) {
	for _, op := range t.Operations {
		rows = append(rows, row{
			kind: callRow, process: op.Process, time: op.Called, label: strconv.Itoa(op.Called),
			text: fmt.Sprintf("p%d %s", op.Process, op.Call()), marked: op.Offending,
		})
		if op.Returned != 0 {
			rows = append(rows, row{
				kind: returnRow, process: op.Process, time: op.Returned, label: strconv.Itoa(op.Returned),
				text: strings.TrimSpace("returns " + op.Result), marked: op.Offending,
			})
		}
	}
	for rest := t.Steps; len(rest) > 0; {
		if length, period := collectAt(rest, t.CycleFrom); length > 0 && !verbose {
			rows, rest, folded = append(rows, collectRows(rest[:length], period)...), rest[length:], true
			continue
		}
		s := rest[0]
		rows, rest = append(rows, row{
			kind: stepRow, process: s.Process, time: s.Time, label: strconv.Itoa(s.Time),
			text: stepText(s, verbose), at: s.Position, marked: s.Racing, writes: s.Writes,
		}), rest[1:]
	}
	slices.SortStableFunc(rows, func(a, b row) int { return cmp.Compare(a.time, b.time) })
	if p := t.Panic; p != nil {
		rows = append(rows, row{kind: panicRow, process: p.Process, text: "panic: " + p.Message, at: p.Position, marked: true})
	}
	return rows, folded
}

func stepText(s Step, verbose bool) string {
	text := s.Verb + " " + s.Register
	overwrites := slices.Contains([]string{"write", "Write", "Store"}, s.Verb) || strings.HasPrefix(s.Verb, "Store")
	switch {
	case s.Register == NoChannel:
		return "select {} waits"
	case s.Register == NilChannel && s.Waited:
		return s.Verb + " waits on a nil channel"
	case s.Register == NilChannel:
		return s.Verb + " passes over a nil channel"
	case s.Waited:
		text += " waits: " + s.Before
	case overwrites && !verbose:
		text += " ← " + s.After
	case s.Writes || s.Before != s.After:
		text += ": " + s.Before + " → " + s.After
	case strings.HasPrefix(s.Verb, "CompareAndSwap") || strings.HasPrefix(s.Verb, "Try"):
		text += " fails: " + s.Before
	default:
		text += " = " + s.Before
	}
	if verbose && s.Saw != 0 && !overwrites {
		text += fmt.Sprintf(" (from time %d)", s.Saw)
	}
	return text
}

// collectAt measures the collect that steps begin with: an uninterrupted loop
// that only reads, and no register twice. Its body has period reads.
func collectAt(steps []Step, cycleFrom int) (length, period int) {
	const longestBody = 3
	seen := map[string]bool{}
	for i, s := range steps {
		reads := s.Verb == "read" || s.Verb == "Read" || strings.HasPrefix(s.Verb, "Load")
		if !reads || s.Racing || seen[s.Register] || s.Operation != steps[0].Operation || s.Time != steps[0].Time+i || i > 0 && s.Time == cycleFrom {
			steps = steps[:i]
			break
		}
		seen[s.Register] = true
	}
	for period = 1; period <= longestBody; period++ {
		length = period
		for length < len(steps) && steps[length].Verb == steps[length-period].Verb && slices.Equal(steps[length].Stack, steps[length-period].Stack) {
			length++
		}
		if length >= 2*period {
			return length - length%period, period
		}
	}
	return 0, 0
}

// collectRows gives a row to each read in the body of a collect's loop.
func collectRows(steps []Step, period int) []row {
	rows := make([]row, period)
	for i, first := range steps[:period] {
		var names, values []string
		for j := i; j < len(steps); j += period {
			names, values = append(names, steps[j].Register), append(values, steps[j].Before)
		}
		value := strings.Join(values, ", ")
		if len(slices.Compact(values)) == 1 {
			value = "all " + first.Before
		}
		rows[i] = row{kind: stepRow, process: first.Process, time: first.Time, at: first.Position, text: first.Verb + " " + spellRange(names) + " = " + value}
	}
	rows[0].label = fmt.Sprintf("%d-%d", steps[0].Time, steps[len(steps)-1].Time)
	return rows
}

var index = regexp.MustCompile(`\[\d+\]`)

// spellRange writes r[0], r[1], r[2] as r[0..2].
func spellRange(names []string) string {
	for _, at := range index.FindAllStringIndex(names[0], -1) {
		before, after := names[0][:at[0]+1], names[0][at[1]-1:]
		first, err := strconv.Atoi(names[0][at[0]+1 : at[1]-1])
		counts := err == nil
		for i, name := range names {
			counts = counts && name == before+strconv.Itoa(first+i)+after
		}
		if counts {
			return fmt.Sprintf("%s%d..%d%s", before, first, first+len(names)-1, after)
		}
	}
	return strings.Join(names, ", ")
}
