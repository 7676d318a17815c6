// Package globals exercises package-level variables and the order of initialization.
package globals

import (
	"fmt"
)

type Program struct{}

func New() *Program { return &Program{} }

func (*Program) Run() string {
	t := &transcript{}
	t.text += "# initialized\n"
	initialized(t)
	t.text += "# changed\n"
	changed(t)
	return t.text
}

var events []string

func note(name string, v int) int {
	events = append(events, name)
	return v
}

var (
	a      = note("a", b+c)
	b      = note("b", viaFunction())
	c      = note("c", 3)
	_      = note("blank", 0)
	d, e   = two()
	f      = note("f", 6)
	hidden = note("hidden", 7)
)

func viaFunction() int { return f + reader{}.read() }

func two() (int, string) { return note("two", a), "e" }

type reader struct{}

func (reader) read() int { return hidden }

type link struct {
	n    int
	next *link
}

var (
	table  = [4]int{1: c, 3: a}
	cell   = &table[1]
	window = table[2:]
	byName = map[string]*link{"ring": &ring}
	ring   link
	boxed  any = table
	next       = func() func() int {
		n := 0
		return func() int { n++; return n }
	}()
	first = next()
	unset struct {
		s    string
		p    *int
		grid [2][2]bool
	}
)

func init() {
	ring = link{note("init 1", next()), &ring}
}

func init() { *cell += note("init 2", 100) }

const (
	bit0 uint8 = 1 << iota
	_
	bit2
	name, index = "k", iota
)

func initialized(t *transcript) {
	t.log(events, a, b, c, d, e, first, bit0, bit2, name, index)
	t.log(table[:], boxed.([4]int)[1], byName["ring"].next.next.n, unset.s, unset.p == nil, unset.grid[1][1])
}

func changed(t *transcript) {
	// Restoring them lets a compiled Run be called again.
	defer func(saved [4]int, n int) { table, hidden = saved, n }(table, hidden)
	window[0], hidden = 5, 70
	*cell++
	t.log(table[:], viaFunction())
	table = [4]int{}
	t.log(*cell, window)
}

type transcript struct{ text string }

func (t *transcript) log(values ...any) { t.text += fmt.Sprintln(values...) }
