package library

import (
	"fmt"
	"io"
)

type (
	key       string
	named     int
	custom    int
	exploding struct{ value any }
)

func (named) String() string       { return "named" }
func (named) GoString() string     { return "go named" }
func (e exploding) String() string { panic(e.value) }

func (c custom) Format(s fmt.State, verb rune) {
	width, hasWidth := s.Width()
	precision, hasPrecision := s.Precision()
	io.WriteString(s, string(verb))
	fmt.Fprint(s, width, hasWidth, precision, hasPrecision, s.Flag('+'), s.Flag('-'))
	if c < 0 {
		panic("negative")
	}
}

type padded struct {
	a int
	_ [2]int8
	_ string
	b any
	p *int
}

func formatting(t *transcript) {
	t.add(fmt.Sprint(key("user"), 1, 2, key("a"), named(1), nil))
	for _, c := range []struct {
		format   string
		operands []any
	}{
		{"%v %+d %-6.2x %v", []any{custom(1), custom(2), custom(3), custom(-1)}},
		{"%v %8s %8v", []any{exploding{"x"}, exploding{io.EOF}, (*exploding)(nil)}},
		{"%v", []any{exploding{exploding{"twice"}}}},
		{"%[1]s %[1]d %[1]q %#[1]v %[1]x", []any{named(3)}},
		{"%v %+[1]v %3[1]v %[1]d", []any{padded{a: 1}}},
		{"%v %+v", []any{&padded{b: 1.5}, &[]int{1}}},
		{"%d %[1]x %7[1]v %d", []any{(*int)(nil), []named{1}}},
		{"%s %s %d %t", []any{int32(3), []any{nil, uint8(1)}, "a", nil}},
		{"%v %[1]d %[1]x %[1]q %[1]c %s", []any{[]byte("ab"), [2]byte{'c', 'd'}}},
		{"%T %T %#v %#v %x", []any{byte(1), 'a', uint16(9), float32(1), int8(-1)}},
		{"%*d|%0*d|%.*f|%[1]*.[5]*[6]f", []any{4, 1, -4, 2, 1, 2.25}},
		{"%.f %5% %é %d %", []any{2.5, 1}},
		{"extra", []any{uint8(1), nil, "a"}},
	} {
		t.try(func() { t.add(fmt.Sprintf(c.format, c.operands...)) })
	}
}
