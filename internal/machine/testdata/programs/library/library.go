// Package library exercises the corners of the modelled standard library.
package library

import (
	"errors"
	"fmt"
	"io"
	"log"
	"sync/atomic"
)

type Program struct{}

func New() *Program { return &Program{} }

func (*Program) Run() string {
	t := &transcript{}
	t.add("# capacities")
	capacities(t)
	t.add("# aliasing")
	aliasing(t)
	t.add("# formatting")
	formatting(t)
	t.add("# wrapping")
	wrapping(t)
	t.add("# misuse")
	misuse(t)
	log.New(io.Discard, "", 0).Print("unseen")
	return t.text
}

type transcript struct {
	text string
	kept any // makes slices escape, since the stack has other capacities
}

func (t *transcript) add(a ...any) { t.text += fmt.Sprintln(a...) }

func (t *transcript) try(f func()) {
	defer func() {
		failure := recover()
		_, isString := failure.(string)
		t.add(failure, isString)
	}()
	f()
}

func wrapping(t *transcript) {
	a, b := errors.New("a"), errors.New("b")
	for _, c := range []struct {
		format   string
		operands []any
	}{
		{"%w %w", []any{a, nil}}, {"%w", []any{nil}}, {"%w", []any{1}}, {"%[1]w %[1]w", []any{a}},
		{"%[2]w %[1]w", []any{a, b}}, {"%w %w", []any{a}}, {"%5w|%v", []any{a, b}},
	} {
		switch err := fmt.Errorf(c.format, c.operands...).(type) {
		case interface{ Unwrap() error }:
			t.add(err, "wraps", err.Unwrap())
		case interface{ Unwrap() []error }:
			for _, member := range err.Unwrap() {
				t.add(err, "has", member)
			}
		default:
			t.add(err)
		}
	}
	t.add(cap(errors.Join(a, nil, b, a).(interface{ Unwrap() []error }).Unwrap()))
}

func misuse(t *transcript) {
	for _, target := range []any{nil, 1, (*error)(nil), new(int), new(any)} {
		t.try(func() { t.add(errors.As(nil, target), errors.As(io.EOF, target)) })
	}
	values := []any{nil, 1, "a"}
	for _, x := range values {
		var v atomic.Value
		v.Store(1)
		t.try(func() { v.Store(x) })
		t.try(func() { v.Swap(x) })
		for _, y := range values {
			t.try(func() { t.add(v.CompareAndSwap(x, y)) })
			t.try(func() { t.add(new(atomic.Value).CompareAndSwap(x, y)) })
		}
	}
}
