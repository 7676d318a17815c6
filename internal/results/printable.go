package results

// Printable escapes whatever a terminal might act on, line breaks included.
func Printable(text string) string { return printable(text) }
