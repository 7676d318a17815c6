// Package fmt models formatting: it calls the operands' Error and String
// methods as interpreted code, and leaves the rest to prim.Format.
package fmt

import (
	"errors"
	"internal/snapcheck/prim"
)

func Sprintf(format string, a ...any) string {
	text, _ := expand(format, a)
	return text
}

func Sprint(a ...any) string {
	text := ""
	for i, operand := range a {
		if i > 0 && !isString(operand) && !isString(a[i-1]) {
			text += " "
		}
		text += plain(operand)
	}
	return text
}

func Sprintln(a ...any) string {
	text := ""
	for i, operand := range a {
		if i > 0 {
			text += " "
		}
		text += plain(operand)
	}
	return text + "\n"
}

func Append(b []byte, a ...any) []byte   { return append(b, Sprint(a...)...) }
func Appendln(b []byte, a ...any) []byte { return append(b, Sprintln(a...)...) }

func Appendf(b []byte, format string, a ...any) []byte {
	return append(b, Sprintf(format, a...)...)
}

func Errorf(format string, a ...any) error {
	text, wrapped := expand(format, a)
	switch len(wrapped) {
	case 0:
		return errors.New(text)
	case 1:
		return &wrapError{text, wrapped[0]}
	}
	return &wrapErrors{text, wrapped}
}

type wrapError struct {
	text string
	err  error
}

func (e *wrapError) Error() string { return e.text }
func (e *wrapError) Unwrap() error { return e.err }

type wrapErrors struct {
	text string
	errs []error
}

func (e *wrapErrors) Error() string   { return e.text }
func (e *wrapErrors) Unwrap() []error { return e.errs }

// expand formats a, and also returns the operands of %w.
func expand(format string, a []any) (text string, wrapped []error) {
	operands := append([]any(nil), a...)
	next := 0
	for i := 0; i < len(format); i++ {
		if format[i] != '%' {
			continue
		}
		var sharp bool
		i, next, sharp = skipToVerb(format, i+1, next)
		if i == len(format) || format[i] == '%' {
			continue
		}
		if next >= 0 && next < len(a) {
			switch format[i] {
			case 'w':
				if err, ok := a[next].(error); ok {
					wrapped = append(wrapped, err)
					operands[next] = describe(err)
					format = format[:i] + "v" + format[i+1:]
				}
			case 'v':
				if !sharp {
					operands[next] = describe(a[next])
				}
			case 's', 'q', 'x', 'X':
				operands[next] = describe(a[next])
			}
		}
		next++
	}
	return prim.Format(format, operands), wrapped
}

// skipToVerb passes the flags, width, precision and operand index that start
// at format[i]. It returns where the verb is, and which operand it takes.
func skipToVerb(format string, i, next int) (verb, operand int, sharp bool) {
	number := 0
	for ; i < len(format); i++ {
		switch c := format[i]; {
		case '0' <= c && c <= '9':
			number = 10*number + int(c-'0')
		case c == '[':
			number = 0
		case c == ']':
			next = number - 1
		case c == '*':
			next++
		case c == '#':
			sharp = true
		case c != '+' && c != '-' && c != ' ' && c != '.':
			return i, next, sharp
		}
	}
	return i, next, sharp
}

// describe replaces an operand that can describe itself by its text.
func describe(operand any) (described any) {
	defer func() {
		// Formatting never panics. A nil receiver is the usual cause.
		if recover() != nil {
			described = "<nil>"
		}
	}()
	switch operand := operand.(type) {
	case error:
		return operand.Error()
	case Stringer:
		return operand.String()
	}
	return operand
}

func plain(operand any) string { return prim.Format("%v", []any{describe(operand)}) }

func isString(operand any) bool {
	_, ok := operand.(string)
	return ok
}
