package results

import (
	"fmt"
	"path/filepath"
	"slices"
	"strings"
)

const (
	widestPlace    = 24
	widestLane     = 30
	narrowestLane  = 4  // room for "p15 "
	roomForLast    = 40 // what the last lane gets, if the others can spare it
	leastRoom      = 12
	mostLinesInRow = 3 // unless verbose
)

// lanes lays out the interleaving: times, a column for each process, and source
// lines. A row has one event, so its text may run on over the columns to its right.
type lanes struct {
	trace     *Trace
	style     Style
	files     map[string]string
	processes []int // that make a call
	running   map[int]bool
	// The columns for times, for one lane, and for all lanes.
	timeRoom, laneRoom, room int
	inlinePlaces             bool // there are too many lanes for a column of them
}

// fileNames shortens each path that a trace mentions, unless two would be confused.
func fileNames(t *Trace) map[string]string {
	names, paths := map[string]string{}, map[string]int{}
	note := func(path string) {
		if _, known := names[path]; !known && path != "" {
			names[path] = filepath.Base(path)
			paths[names[path]]++
		}
	}
	for _, s := range t.Steps {
		note(s.File)
	}
	if t.Panic != nil {
		note(t.Panic.File)
	}
	for path, name := range names {
		if paths[name] > 1 {
			names[path] = path
		}
	}
	return names
}

func newLanes(t *Trace, rows []row, files map[string]string, style Style) *lanes {
	l := &lanes{trace: t, style: style, files: files, running: map[int]bool{}, timeRoom: len("time")}
	placeRoom := 0
	for _, r := range rows {
		l.processes = append(l.processes, r.process)
		l.timeRoom, placeRoom = max(l.timeRoom, len(r.label)), max(placeRoom, columns(l.place(r)))
	}
	slices.Sort(l.processes)
	l.processes = slices.Compact(l.processes)
	gaps, whole := max(len(l.processes)-1, 1), pageWidth-l.timeRoom-len("  "+"  ")
	l.room = whole - min(placeRoom, widestPlace) - len("  ")
	if l.inlinePlaces = l.room-roomForLast < gaps*narrowestLane; l.inlinePlaces {
		l.room = whole
	}
	l.laneRoom = min(max((l.room-roomForLast)/gaps, narrowestLane), widestLane)
	return l
}

func (l *lanes) place(r row) string {
	if r.at.File == "" {
		return ""
	}
	return printable(Position{l.files[r.at.File], r.at.Line}.String())
}

func (l *lanes) start(p int) int {
	return min(slices.Index(l.processes, p)*l.laneRoom, l.room-leastRoom)
}

// write reports whether it cut any text short.
func (l *lanes) write(b *strings.Builder, rows []row) (elided bool) {
	var header line
	for _, p := range l.processes {
		header.put(l.style, l.start(p), processInk(p), fmt.Sprint("p", p))
	}
	l.writeLine(b, " ", "time", header, "")
	inCycle := l.trace.CycleFrom == 0
	for _, r := range rows {
		if !inCycle && r.time >= l.trace.CycleFrom {
			l.writeRule(b, "from here, it repeats for ever")
			inCycle = true
		}
		elided = l.writeRow(b, r) || elided
	}
	if l.trace.CycleFrom != 0 && inCycle {
		l.writeRule(b, fmt.Sprintf("and again from time %d", l.trace.CycleFrom))
	}
	return elided
}

func (l *lanes) writeRule(b *strings.Builder, text string) {
	text = "╌╌ " + text + " "
	b.WriteString(spaces(l.timeRoom+4) + l.style.paint(yellow, text+strings.Repeat("╌", l.room-columns(text))) + "\n")
}

func (l *lanes) writeRow(b *strings.Builder, r row) (elided bool) {
	const indent = 2
	room, place := l.room-l.start(r.process)-len("| "), l.place(r)
	text, inline := printable(r.text), l.inlinePlaces || l.style.Verbose && columns(place) > widestPlace
	texts := wrap(text, room, indent)
	if elided = !l.style.Verbose && len(texts) > mostLinesInRow; elided {
		texts = texts[:mostLinesInRow]
		texts[mostLinesInRow-1] = head(texts[mostLinesInRow-1], room-1) + "…"
	}
	if last := len(texts) - 1; inline && place != "" {
		texts, place = append(texts[:last], wrap(texts[last]+"  "+place, room, indent)...), ""
	}
	mark, colour := " ", noInk
	switch {
	case r.marked:
		mark, colour = l.style.paint(blame(l.trace), marker), blame(l.trace)
	case r.kind != stepRow:
		colour = processInk(r.process)
	case r.writes:
		colour = bold
	}
	l.running[r.process] = r.kind == callRow || r.kind == stepRow
	for _, text := range texts {
		var body line
		for _, p := range l.processes {
			if p == r.process {
				body.put(l.style, l.start(p), processInk(p), string(r.kind))
				body.put(l.style, l.start(p)+2, colour, text)
			} else if l.running[p] {
				body.put(l.style, l.start(p), processInk(p), string(stepRow))
			}
		}
		l.writeLine(b, mark, r.label, body, elideStart(place, widestPlace))
		if mark, r.label, place, r.kind = " ", "", "", " "; l.running[r.process] {
			r.kind = stepRow
		}
	}
	return elided
}

func (l *lanes) writeLine(b *strings.Builder, mark, time string, body line, place string) {
	body.put(l.style, l.room+2, faint, place)
	fmt.Fprintf(b, "%s %s  %s\n", mark, l.style.paint(faint, fmt.Sprintf("%*s", l.timeRoom, time)), body.text)
}

// line is text that knows its width, which its colour sequences would hide.
type line struct {
	text string
	used int
}

// put adds text at a column, unless that would touch what is there.
func (l *line) put(style Style, column int, i ink, text string) {
	if text != "" && (l.used == 0 || column > l.used) {
		l.text += spaces(column-l.used) + style.paint(i, text)
		l.used = column + columns(text)
	}
}
