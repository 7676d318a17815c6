// Package methods exercises methods, embedding, interfaces and type switches.
package methods

import (
	"fmt"
)

type Program struct{}

func New() *Program { return &Program{} }

func (*Program) Run() string {
	t := &transcript{}
	t.text += "# embedding\n"
	embedding(t)
	t.text += "# methodValues\n"
	methodValues(t)
	t.text += "# assertions\n"
	assertions(t)
	t.text += "# comparisons\n"
	comparisons(t)
	return t.text
}

type counter struct{ n int }

func (c counter) Get() int     { return c.n }
func (c counter) Spoil()       { c.n = -1 }
func (c *counter) Add(d int)   { c.n += d }
func (c *counter) IsNil() bool { return c == nil }

type getter interface{ Get() int }

type adder interface {
	getter
	Add(int)
}

type byValue struct {
	label string
	counter
}

type byPointer struct {
	tag int8
	*byValue
}

type doubled struct{ getter }

func (d doubled) Get() int { return 2 * d.getter.Get() }

type source func() int

func (s source) Get() int { return s() }

type list []int

func (l list) Get() int   { return len(l) }
func (l *list) Add(v int) { *l = append(*l, v) }

func embedding(t *transcript) {
	v := byValue{counter: counter{1}}
	p := byPointer{byValue: &v}
	v.Add(1)
	p.Add(2)
	p.Spoil()
	adder(p).Add(3)
	adder(&v).Add(4)
	t.log(v.n, getter(v).Get(), getter(&p).Get(), doubled{doubled{p}}.Get(), getter(struct{ getter }{v}).Get())
	var l list
	adder(&l).Add(1)
	t.log(getter(l).Get(), getter(&l).Get(), getter(source(l.Get)).Get())
}

func methodValues(t *transcript) {
	c := counter{1}
	var g getter = &c
	early, add, late := c.Get, c.Add, g.Get
	add(5)
	g = nil
	t.log(early(), late(), counter.Get(c), (*counter).Get(&c), getter.Get(c), byValue.Get(byValue{"", c}))
	(*counter).Add(&c, 1)
	adder.Add(&c, 1)
	t.log(c.n)
	var none *counter
	t.log(none.IsNil(), getter(none) == nil)
	t.try("bind nil interface", func() { t.log(g.Get == nil) })
	t.try("bind nil pointer", func() { t.log(none.Get == nil) })
	t.try("bind pointer method", func() { t.log(none.Add == nil) })
	t.try("call nil interface", func() { g.Get() })
	t.try("call through nil", func() { getter(none).Get() })
	t.try("nil embedded", func() { byPointer{}.Get() })
}

func classify(v any) string {
	switch v := v.(type) {
	case nil:
		return "nil"
	case int, uint8:
		return fmt.Sprint("number ", v)
	case adder:
		return fmt.Sprint("adder ", v.Get())
	case counter:
		return fmt.Sprint("counter ", v.n)
	case getter:
		return fmt.Sprint("getter ", v.Get())
	case []int, func() int, map[int]int:
		return "reference"
	case interface{ Get() string }:
		return "wrong signature"
	}
	return "other"
}

func assertions(t *transcript) {
	for _, v := range []any{nil, 1, byte(2), int8(3), counter{4}, &counter{5}, list{6}, []int{7}, counter{}.Get, byValue{}} {
		c, isCounter := v.(counter)
		g, isGetter := v.(getter)
		t.log(classify(v), c.n, isCounter, g == nil, isGetter)
		t.try("concrete", func() { _ = v.(int) })
		t.try("interface", func() { _ = v.(adder) })
	}
}

func comparisons(t *transcript) {
	c := &counter{}
	var a adder = c
	t.log(a == getter(c), any(a) == c, a == &counter{}, any(*c) == counter{}, any(0) == any(false), any(adder(nil)) == nil)
	t.try("different types", func() { t.log(any(list{}) == any([]int{})) })
	t.try("same type", func() { t.log(any(list{}) == any(list{})) })
	first := func() any { type local int; return local(1) }
	type local int
	t.log(first() == first(), first() == local(1))
}

type transcript struct{ text string }

func (t *transcript) log(values ...any) { t.text += fmt.Sprintln(values...) }

// try records whether f panics, but not the text, which may differ.
func (t *transcript) try(name string, f func()) {
	defer func() { t.log(name, "panics:", recover() != nil) }()
	f()
}
