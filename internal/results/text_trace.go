package results

import (
	"fmt"
	"maps"
	"slices"
	"strings"
)

// marker stands before what the explanation blames.
const marker = "▶"

func writeTrace(b *strings.Builder, t *Trace, style Style) {
	const mostLines = 6 // of one sentence, which may quote a long value
	for _, sentence := range t.Explanation {
		if sentence = printable(sentence); !style.Verbose {
			sentence = elide(sentence, mostLines*pageWidth)
		}
		writeWrapped(b, style, noInk, sentence, 2)
	}
	if len(t.Operations) == 0 {
		return
	}
	if len(t.Explanation) > 0 {
		b.WriteString("\n")
	}
	b.WriteString(style.paint(bold, "History") + "\n")
	writeHistory(b, t, style)
	b.WriteString("\n" + style.paint(bold, "Interleaving") + "\n")
	files := fileNames(t)
	rows, shortened := traceRows(t, style.Verbose)
	gap := "\n"
	if elided := newLanes(t, rows, files, style).write(b, rows); shortened || elided {
		b.WriteString(gap + style.paint(faint, "  --verbose shows every access and value in full") + "\n")
		gap = ""
	}
	for _, path := range slices.Sorted(maps.Keys(files)) {
		if files[path] != path {
			b.WriteString(gap)
			writeWrapped(b, style, faint, fmt.Sprintf("  %s is %s", files[path], path), 4)
			gap = ""
		}
	}
}

// blame is the colour of an offending operation. A witness has done no wrong.
func blame(t *Trace) ink {
	if t.Witness != "" {
		return yellow
	}
	return red
}

// writeHistory draws each call as a bar. Only calls and returns take up room, so
// that which calls overlap stays visible however many steps they take.
func writeHistory(b *strings.Builder, t *Trace, style Style) {
	const mostForBars, mostForEvent = 40, 4
	var times []int
	labels, labelRoom := make([]string, len(t.Operations)), 0
	for i, op := range t.Operations {
		labels[i] = fmt.Sprintf("p%d %s", op.Process, op.Call())
		if times = append(times, op.Called); op.Returned != 0 {
			times = append(times, op.Returned)
		}
		if op.Result != "" {
			labels[i] += " = " + op.Result
		}
		labels[i] = printable(labels[i])
		labelRoom = max(labelRoom, columns(labels[i]))
	}
	slices.Sort(times)
	barRoom, digits := min(mostForBars, mostForEvent*len(times)), len(fmt.Sprint(times[len(times)-1]))
	labelRoom = min(labelRoom, pageWidth-barRoom-2*digits-8)
	column := func(time int) int {
		rank, _ := slices.BinarySearch(times, time)
		return rank * barRoom / len(times)
	}
	for i, op := range t.Operations {
		mark, colour := " ", processInk(op.Process)
		if op.Offending {
			mark, colour = marker, blame(t)
		}
		from, to, end, returned := column(op.Called), barRoom, "┄", ""
		if op.Returned != 0 {
			to, end, returned = column(op.Returned), "┤", fmt.Sprint(op.Returned)
		}
		bar := spaces(from) + "├" + strings.Repeat("─", max(to-from-1, 0)) + end
		fmt.Fprintf(b, "%s  %s  %s\n", style.paint(colour, mark+" "+pad(elide(labels[i], labelRoom), labelRoom)),
			style.paint(faint, fmt.Sprintf("%*d-%-*s", digits, op.Called, digits, returned)), style.paint(colour, bar))
	}
}
