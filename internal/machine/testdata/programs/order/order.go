// Package order reads variables in statements that also call what changes them.
package order

import "fmt"

type Program struct{}

func New() *Program { return &Program{} }

type cell struct {
	n     int
	s     []int
	m     map[int]int
	p     *cell
	f     func(int) int
	text  string
	boxed any
}

func fresh() *cell {
	return &cell{n: 1, s: []int{1, 1}, m: map[int]int{0: 1}, p: &cell{n: 1}, f: func(int) int { return 1 }, text: "a", boxed: 1}
}

// bump changes every field.
func (c *cell) bump() int {
	*c = cell{n: 2, s: []int{2, 2, 2}, m: map[int]int{0: 2}, p: &cell{n: 2}, f: func(int) int { return 2 }, text: "b", boxed: 2}
	return 0
}

func (c *cell) get(int) int       { return c.n }
func (c *cell) pair() (int, int)  { return c.n, c.bump() }
func (c *cell) named() (a, b int) { defer func() {}(); return c.n, c.bump() }

func first(a, _ int) int { return a }
func head(v ...int) int  { return v[0] }
func same(n int) int     { return n }

type outer struct{ *cell }

var cases = []func(c *cell) int{
	func(c *cell) int { a, _ := c.pair(); return a },
	func(c *cell) int { a, _ := c.named(); return a },
	func(c *cell) int { return first(c.n, c.bump()) },
	func(c *cell) int { return head(c.n, c.bump()) },
	func(c *cell) int { return first(c.n, head(c.bump())) },
	func(c *cell) int { return first(c.n, head(0)+c.bump()) },
	func(c *cell) int { return c.n + c.bump() },
	func(c *cell) int { return -c.n*3 + c.bump() },
	func(c *cell) int { return same(c.n) + c.bump() },
	func(c *cell) int { return int(int8(c.n)) + c.bump() },
	func(c *cell) int { return c.s[c.bump()] },
	func(c *cell) int { return c.s[0] + c.bump() },
	func(c *cell) int { return c.m[c.bump()] },
	func(c *cell) int { return c.p.n + c.bump() },
	func(c *cell) int { return c.p.get(c.bump()) },
	func(c *cell) int { return c.f(c.bump()) },
	func(c *cell) int { return len(c.s) + c.bump() },
	func(c *cell) int { return c.s[1:][0] + c.bump() },
	func(c *cell) int { return int(c.text[c.bump()]) },
	func(c *cell) int { return c.boxed.(int) + c.bump() },
	func(c *cell) int { return len(append(c.s, c.bump())) },
	func(c *cell) int { return outer{c}.n + c.bump() },
	func(c *cell) int { return struct{ a, b int }{c.n, c.bump()}.a },
	func(c *cell) int { return (&cell{n: c.n, s: []int{c.bump()}}).n },
	func(c *cell) int { return []int{c.n, c.bump()}[0] },
	func(c *cell) int { return head(append([]int{c.n}, c.bump())...) },
	func(c *cell) int { return (&cell{n: c.n}).get(c.bump()) },
	func(c *cell) int { return first((&cell{n: c.n}).get(0), c.bump()) },
	func(c *cell) int { v := cell{n: c.n, s: []int{c.bump()}}; return v.n },
	func(c *cell) int { v := &cell{}; v.n = c.n; c.bump(); return v.n },
	func(c *cell) int { c.s[0] = 7 + c.bump(); return c.s[0] },
	func(c *cell) int { c.p.n = 7 + c.bump(); return c.p.n },
	func(c *cell) int { c.m[0] = 7 + c.bump(); return c.m[0] },
	func(c *cell) int { c.n += 7 + c.bump(); return c.n },
	func(c *cell) int { c.s[0] += 7 + c.bump(); return c.s[0] },
	func(c *cell) int { a, b := c.n, c.bump(); return a + b },
	func(c *cell) int { a := c.n; c.bump(); return a },
	func(c *cell) int { a := c.n; return a + c.bump() },
	func(c *cell) int { n := 1; return n + func() int { n++; return 0 }() },
	func(c *cell) int {
		var (
			a = c.n
			b = c.bump()
		)
		return a + b
	},
	func(c *cell) int {
		if a := c.n; c.n > 1+c.bump() {
			return 10 + a
		}
		return 0
	},
	func(c *cell) int {
		switch c.n {
		case 1 + c.bump():
			return 1
		}
		return 2
	},
	func(c *cell) (sum int) {
		for _, v := range c.s {
			sum += c.bump() + v
		}
		return sum
	},
}

func (*Program) Run() string {
	text := ""
	for i, run := range cases {
		text += fmt.Sprintln(i, run(fresh()))
	}
	return text
}
