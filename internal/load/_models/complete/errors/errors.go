// Package errors models the standard package without reflection.
package errors

import "internal/snapcheck/prim"

var ErrUnsupported = New("unsupported operation")

type errorString struct{ text string }

func (e *errorString) Error() string { return e.text }

func New(text string) error { return &errorString{text} }

type joinError struct{ errs []error }

func (e *joinError) Unwrap() []error { return e.errs }

func (e *joinError) Error() string {
	text := e.errs[0].Error()
	for _, err := range e.errs[1:] {
		text += "\n" + err.Error()
	}
	return text
}

func Join(errs ...error) error {
	var kept []error
	for _, err := range errs {
		if err != nil {
			kept = append(kept, err)
		}
	}
	if kept == nil {
		return nil
	}
	return &joinError{kept[:len(kept):len(kept)]}
}

func Unwrap(err error) error {
	if wrapper, ok := err.(interface{ Unwrap() error }); ok {
		return wrapper.Unwrap()
	}
	return nil
}

func Is(err, target error) bool {
	if err == nil || target == nil {
		return err == target
	}
	canCompare := prim.Comparable(target)
	return search(err, func(err error) bool {
		if canCompare && err == target {
			return true
		}
		custom, ok := err.(interface{ Is(error) bool })
		return ok && custom.Is(target)
	})
}

func As(err error, target any) bool {
	if err != nil && target == nil {
		panic("errors: target cannot be nil")
	}
	return search(err, func(err error) bool {
		return prim.Assign(target, err) || convertsItself(err, target)
	})
}

func AsType[E error](err error) (E, bool) {
	var target E
	found := search(err, func(err error) bool {
		if match, ok := err.(E); ok {
			target = match
			return true
		}
		return convertsItself(err, &target)
	})
	return target, found
}

func convertsItself(err error, target any) bool {
	custom, ok := err.(interface{ As(any) bool })
	return ok && custom.As(target)
}

// search visits err and what it wraps, depth first, until one matches.
func search(err error, matches func(error) bool) bool {
	if err == nil {
		return false
	}
	if matches(err) {
		return true
	}
	if group, ok := err.(interface{ Unwrap() []error }); ok {
		for _, member := range group.Unwrap() {
			if search(member, matches) {
				return true
			}
		}
		return false
	}
	return search(Unwrap(err), matches)
}
