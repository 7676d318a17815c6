// Package fmt models formatting: it calls the operands' Format, Error and
// String methods as interpreted code, and leaves the rest to prim.Format.
package fmt

import (
	"errors"
	"internal/snapcheck/prim"
)

func Sprintf(format string, a ...any) string {
	text, _ := expand(format, a, false)
	return text
}

func Sprint(a ...any) string {
	text := ""
	for i, operand := range a {
		if i > 0 && !prim.IsString(operand) && !prim.IsString(a[i-1]) {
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
	text, wrapped := expand(format, a, true)
	switch len(wrapped) {
	case 0:
		return errors.New(text)
	case 1:
		err, _ := a[wrapped[0]].(error)
		return &wrapError{text, err}
	}
	var errs []error // once each, in the order of the operands
	for i, operand := range a {
		for _, index := range wrapped {
			if err, ok := operand.(error); ok && index == i {
				errs = append(errs, err)
				break
			}
		}
	}
	return &wrapErrors{text, errs}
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

// expand formats a, and also returns the index of each operand of %w.
func expand(format string, a []any, wraps bool) (text string, wrapped []int) {
	p := parser{rest: format, operands: a}
	for {
		n := 0
		for n < len(p.rest) && p.rest[n] != '%' {
			n++
		}
		if text, p.rest = text+p.rest[:n], p.rest[n:]; !p.skip('%') {
			break
		}
		switch d := p.directive(); {
		case d.verb < 0:
			text += "%!(NOVERB)"
		case d.verb == '%':
			text += "%"
		case p.next >= len(a):
			text += "%!" + string(d.verb) + "(MISSING)"
		default:
			if d.verb == 'w' && wraps {
				wrapped = append(wrapped, p.next)
				if _, ok := a[p.next].(error); ok {
					d.verb = 'v'
				}
			}
			text += d.format(a[p.next])
			p.next++
		}
	}
	if p.indexed || p.next == len(a) {
		return text, wrapped
	}
	separator := "%!(EXTRA "
	for _, operand := range a[p.next:] {
		if text += separator; operand != nil {
			text += prim.Format("%T", operand) + "="
		}
		text, separator = text+plain(operand), ", "
	}
	return text + ")", wrapped
}

func plain(operand any) string {
	d := directive{verb: 'v'}
	return d.format(operand)
}
