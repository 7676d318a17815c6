package results

// Printable escapes whatever a terminal might act on, line breaks included.
func Printable(text string) string { return printable(text) }

// Ink is a colour for Coloured.
type Ink = ink

// The colours of outcomes and of diffs.
const (
	Good        = green
	Bad         = red
	Unsure      = yellow
	Faint       = faint
	Removed Ink = "31"
	Added   Ink = "32"
)

// Coloured makes text printable, and colours it.
func (s Style) Coloured(i Ink, text string) string { return s.paint(i, printable(text)) }
