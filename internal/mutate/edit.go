package mutate

import (
	"bytes"
	"cmp"
	"go/ast"
	"go/token"
	"regexp"
	"slices"
	"strings"
)

// change is a mutant before it is compiled.
type change struct {
	kind  Kind
	words string
	at    []ast.Node // what it is about; the first gives it its line
	// spellings mean the same. The later ones are uglier, but leave no name unused.
	spellings []spelling
}

// spelling is edits to one file that do not overlap.
type spelling []edit

type edit struct {
	from, to token.Pos
	text     string
}

func replace(node ast.Node, text string) edit { return edit{node.Pos(), node.End(), text} }

func insert(at token.Pos, text string) edit { return edit{at, at, text} }

var endOfLine = regexp.MustCompile(`^[ \t]*(//.*)?\n`)

// edited applies edits. Blank lines make up for lost ones, so that later lines keep their numbers.
func (f *file) edited(edits spelling) []byte {
	var out []byte
	done, lost := 0, 0
	keep := func(text []byte) {
		// A blank line changes nothing after the end of a line, unless that is in a raw string.
		if end := bytes.IndexByte(text, '\n'); lost > 0 && end >= 0 && !bytes.ContainsRune(text[:end], '`') {
			out = append(append(out, text[:end]...), strings.Repeat("\n", lost)...)
			text, lost = text[end:], 0
		}
		out = append(out, text...)
	}
	// Text that moves down is missing for a while, and must not be made up for.
	net := 0
	for _, e := range edits {
		net += f.linesLost(e)
	}
	for _, e := range slices.SortedStableFunc(slices.Values(edits), func(a, b edit) int { return cmp.Compare(a.from, b.from) }) {
		keep(f.Text[done:f.offset(e.from)])
		out, done = append(out, e.text...), f.offset(e.to)
		if rest := endOfLine.Find(f.Text[done:]); rest != nil && e.text == "" && e.from < e.to {
			out, done = bytes.TrimRight(out, " \t"), done+len(rest)-1 // a statement takes its comment with it
		}
		owed := max(min(f.linesLost(e), net), 0)
		lost, net = lost+owed, net-owed
	}
	keep(f.Text[done:])
	return out
}

func (f *file) linesLost(e edit) int {
	return bytes.Count(f.Text[f.offset(e.from):f.offset(e.to)], []byte("\n")) - strings.Count(e.text, "\n")
}
