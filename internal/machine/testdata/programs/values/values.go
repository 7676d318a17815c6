// Package values exercises the copying and comparison of arrays and structs.
package values

import (
	"fmt"
)

type Program struct{}

func New() *Program { return &Program{} }

func (*Program) Run() string {
	t := &transcript{}
	t.text += "# copies\n"
	copies(t)
	t.text += "# arrays\n"
	arrays(t)
	t.text += "# swapsInLoops\n"
	swapsInLoops(t)
	t.text += "# comparisons\n"
	comparisons(t)
	return t.text
}

type point struct{ x, y int }

type shape struct {
	name    string
	corners [2]point
	next    *point
}

func moved(s shape) shape {
	s.corners[0].x += 10
	return s
}

func copies(t *transcript) {
	a := shape{"a", [2]point{{1, 2}, {3, 4}}, &point{5, 6}}
	b := a
	b.corners[1].y, b.next.x = 40, 50
	t.log(a.corners[1].y, a.next.x, moved(a).corners[0].x, a.corners[0].x, a == b)
	boxed := any(a)
	a.name = "changed"
	t.log(boxed.(shape).name)
	a.corners[0], a.corners[1] = a.corners[1], a.corners[0]
	t.log(a.corners[0].x, a.corners[1].x)
	p := point{1, 2}
	p = point{p.y, p.x}
	q := &p
	*q = point{y: q.x}
	t.log(p.x, p.y)
}

func arrays(t *transcript) {
	a := [...]int{1, 2, 4: 5, 6}
	for i, v := range a {
		a[len(a)-1-i] += v
	}
	t.log(a[:])
	for i, v := range &a {
		a[len(a)-1-i] += v
	}
	t.log(a[:])
	var grid [2][3]int8
	row := grid[1]
	row[2] = -1
	grid[0] = row
	row[0] = 7
	t.log(grid[0][:], grid[1][:], row[:])
	get := func() [2][3]int8 { return grid }
	for i := range 4 {
		t.try("value index", func() { t.log(get()[0][i]) })
	}
	var none *[3]int
	for i := range none {
		t.log(i, len(none))
	}
	t.try("nil array", func() { t.log(none[1]) })
}

func swapsInLoops(t *transcript) {
	a, b, c := point{1, 2}, point{3, 4}, point{5, 6}
	x, y := 0, 1
	for range 4 {
		a, b, c = b, c, a
		x, y = y, x
		t.log(a.x, b.y, c.x, x, y)
	}
	s, i := []int{0, 0, 0}, 0
	i, s[i] = 2, 9
	s[0], s[0] = s[0]+1, s[0]+2
	t.log(s, i)
}

func comparisons(t *transcript) {
	type blank struct {
		a int8
		_ int32
		s string
	}
	t.log(blank{1, 2, "x"} == blank{1, 3, "x"}, blank{s: "x"} == blank{}, struct{}{} == struct{}{}, [0]int{} == [0]int{})
	type holder struct {
		n int
		v any
	}
	t.try("differs first", func() { t.log(holder{1, []int{}} == holder{2, []int{}}) })
	t.try("uncomparable", func() { t.log(holder{1, []int{}} == holder{1, []int{}}) })
	t.log([2]any{1, "a"} == [2]any{1, "a"}, [2]any{1} == [2]any{int8(1)})
	type twin struct{ x, y int }
	t.log(point(twin{1, 2}) == point{1, 2}, any(twin{}) == any(point{}))
}

type transcript struct{ text string }

func (t *transcript) log(values ...any) { t.text += fmt.Sprintln(values...) }

// try records whether f panics, but not the text, which may differ.
func (t *transcript) try(name string, f func()) {
	defer func() { t.log(name, "panics:", recover() != nil) }()
	f()
}
