package results

// Printable escapes whatever a terminal might act on, line breaks included.
func Printable(text string) string { return printable(text) }

// Coloured makes text printable, and gives it the colour with that ANSI code.
func (s Style) Coloured(code, text string) string { return s.paint(ink(code), printable(text)) }
