// Package wrapping exercises the errors package and fmt.Errorf.
package wrapping

import (
	"errors"
	"fmt"
)

type Program struct{}

func New() *Program { return &Program{} }

func (*Program) Run() string {
	t := &transcript{}
	t.text += "# searching\n"
	searching(t)
	t.text += "# nils\n"
	nils(t)
	return t.text
}

var errBase = errors.New("base")

type code int

func (c code) Error() string   { return fmt.Sprint("code ", int(c)) }
func (c code) Temporary() bool { return c < 10 }

type detail struct{ cause error }

func (d *detail) Error() string { return "detail: " + d.cause.Error() }
func (d *detail) Unwrap() error { return d.cause }

// chameleon is uncomparable, and claims to be what it is not.
type chameleon []int

func (chameleon) Error() string        { return "chameleon" }
func (chameleon) Is(target error) bool { return target == errBase }

func (c chameleon) As(target any) bool {
	p, ok := target.(*code)
	if ok {
		*p = code(len(c))
	}
	return ok
}

func searching(t *transcript) {
	for _, err := range []error{
		nil, errBase, errors.New("base"), code(7), chameleon{1, 2}, &detail{code(20)},
		fmt.Errorf("flat: %v", errBase),
		fmt.Errorf("%d%% %w", 5, &detail{errBase}),
		fmt.Errorf("%w and %w", code(1), code(7)),
		fmt.Errorf("%[2]w after %[1]s", "text", errBase),
		errors.Join(nil, nil),
		errors.Join(errors.Join(&detail{code(3)}), nil, code(7), errors.ErrUnsupported),
	} {
		t.log(err, "|", errors.Unwrap(err))
		t.log(errors.Is(err, errBase), errors.Is(err, code(7)), errors.Is(err, nil), errors.Is(err, chameleon{}))
		var c code
		var d *detail
		var temporary interface{ Temporary() bool }
		found := []bool{errors.As(err, &c), errors.As(err, &d), errors.As(err, &temporary)}
		typed, ok := errors.AsType[code](err)
		t.log(found, int(c), d == nil, temporary != nil && temporary.Temporary(), int(typed), ok)
	}
}

func nils(t *transcript) {
	var d *detail
	var err error = d
	t.log(err == nil, errors.Is(err, d), err)
	t.try("nil target", func() { errors.As(errBase, nil) })
}

type transcript struct{ text string }

func (t *transcript) log(values ...any) { t.text += fmt.Sprintln(values...) }

// try records whether f panics, but not the text, which may differ.
func (t *transcript) try(name string, f func()) {
	defer func() { t.log(name, "panics:", recover() != nil) }()
	f()
}
