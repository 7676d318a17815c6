package results

import (
	"fmt"
	"strconv"
	"strings"
	"unicode/utf8"

	"golang.org/x/text/width"
)

// pageWidth is the most columns that a line of a report takes.
const pageWidth = 100

// Style says how to write for people.
type Style struct{ Colour, Verbose bool }

// ink is the parameter of an ANSI colour sequence.
type ink string

const (
	noInk  ink = ""
	bold   ink = "1"
	faint  ink = "2"
	red    ink = "1;31"
	green  ink = "1;32"
	yellow ink = "1;33"
)

func processInk(p int) ink { return [...]ink{"36", "35", "33", "34", "32"}[p%5] }

func (s Style) paint(i ink, text string) string {
	if !s.Colour || i == noInk || text == "" {
		return text
	}
	return "\x1b[" + string(i) + "m" + text + "\x1b[0m"
}

// printable escapes whatever a terminal might act on.
func printable(text string) string {
	var b strings.Builder
	for text != "" {
		r, size := utf8.DecodeRuneInString(text)
		switch {
		case r == utf8.RuneError && size == 1:
			fmt.Fprintf(&b, `\x%02x`, text[0])
		case strconv.IsPrint(r):
			b.WriteRune(r)
		default:
			b.WriteString(strings.Trim(strconv.QuoteRune(r), "'"))
		}
		text = text[size:]
	}
	return b.String()
}

func runeColumns(r rune) int {
	if kind := width.LookupRune(r).Kind(); kind == width.EastAsianWide || kind == width.EastAsianFullwidth {
		return 2
	}
	return 1
}

func columns(text string) (n int) {
	for _, r := range text {
		n += runeColumns(r)
	}
	return n
}

// head is the longest start of text that fits.
func head(text string, room int) string {
	for i, r := range text {
		if room -= runeColumns(r); room < 0 {
			return text[:i]
		}
	}
	return text
}

func elide(text string, room int) string {
	if columns(text) <= room {
		return text
	}
	return head(text, room-1) + "…"
}

// elideStart keeps the end of text, which is what tells paths apart.
func elideStart(text string, room int) string {
	if columns(text) <= room {
		return text
	}
	for excess := columns(text) - room + 1; excess > 0; {
		r, size := utf8.DecodeRuneInString(text)
		text, excess = text[size:], excess-runeColumns(r)
	}
	return "…" + text
}

func spaces(n int) string { return strings.Repeat(" ", max(n, 0)) }

func pad(text string, room int) string { return text + spaces(room-columns(text)) }

// wrap breaks printable text into lines, at spaces or commas where it can. Lines
// after the first are indented.
func wrap(text string, room, indent int) (lines []string) {
	for columns(text) > room {
		line := head(text, room)
		if text[len(line)] != ' ' {
			if at := strings.LastIndexByte(line, ' '); at > max(indent, len(line)/3) {
				line = line[:at]
			} else if at := strings.LastIndexAny(line, ",/"); at > max(indent, len(line)/3) {
				line = line[:at+1]
			}
		}
		lines = append(lines, strings.TrimRight(line, " "))
		if text = strings.TrimLeft(text[len(line):], " "); text == "" {
			return lines
		}
		text = spaces(indent) + text
	}
	return append(lines, text)
}

// writeWrapped writes any text safely, within the page.
func writeWrapped(b *strings.Builder, style Style, i ink, text string, indent int) {
	for _, line := range wrap(printable(text), pageWidth, indent) {
		b.WriteString(style.paint(i, line) + "\n")
	}
}
