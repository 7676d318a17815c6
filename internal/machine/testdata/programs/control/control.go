// Package control exercises closures, loop variables, switch, goto and every kind of range.
package control

import (
	"fmt"
	"iter"
)

type Program struct{}

func New() *Program { return &Program{} }

func (*Program) Run() string {
	t := &transcript{}
	t.text += "# closures\n"
	closures(t)
	t.text += "# loopVariables\n"
	loopVariables(t)
	t.text += "# switches\n"
	switches(t)
	t.text += "# labels\n"
	labels(t)
	t.text += "# iterators\n"
	iterators(t)
	return t.text
}

func closures(t *transcript) {
	counter := func(n int) (func(), func() int) { return func() { n++ }, func() int { return n } }
	bump, get := counter(1)
	_, other := counter(1)
	bump()
	var fib func(int) int
	fib = func(n int) int {
		if n < 2 {
			return n
		}
		return fib(n-1) + fib(n-2)
	}
	t.log(get(), other(), fib(10))
	fib = nil
	t.try("nil function", func() { fib(1) })
}

func loopVariables(t *transcript) {
	var kept []func() int
	for i := 0; i < 6; i++ {
		kept = append(kept, func() int { i += 10; return i })
		i++
	}
	for i, v := range []int{5, 6} {
		kept = append(kept, func() int { return i * v })
	}
	var shared int
	for shared = range 3 {
		kept = append(kept, func() int { return shared })
	}
	for _, f := range kept {
		t.log(f(), f())
	}
	limit := uint8(3)
	for i := range limit {
		limit, i = 0, i-1
		t.log(i)
	}
	for range shared - 5 {
		t.log("unreachable")
	}
}

func switches(t *transcript) {
	seen := func(n int) int { t.log("evaluated", n); return n }
	for i := range 5 {
		switch seen(i) {
		case seen(0), seen(1):
			t.log("low")
			fallthrough
		default:
			if i == 1 {
				break
			}
			t.log("default")
		case 3:
			continue
		}
		t.log(i > 1 && seen(7) > 0 || seen(8) < 0)
	}
}

func labels(t *transcript) {
	n := 0
again:
	n++
outer:
	for i := range 4 {
		for j := range 4 {
			switch {
			case j > i:
				continue outer
			case n == 1 && i == 1:
				goto again
			case i == 3:
				break outer
			}
			t.log(n, i, j)
		}
	}
}

func upTo(t *transcript, n int) iter.Seq2[int, string] {
	return func(yield func(int, string) bool) {
		defer t.log("closed", n)
		for i := range n {
			if !yield(i, fmt.Sprint("v", i)) {
				return
			}
		}
	}
}

func find(t *transcript, want int) (found string) {
outer:
	for i := range upTo(t, 3) {
		defer func() { found += fmt.Sprint(" deferred", i) }()
		for j, v := range upTo(t, 4) {
			switch {
			case i+j == want:
				return v
			case j == 2:
				continue outer
			case i == 2:
				break outer
			}
		}
	}
	return "none"
}

func deferInBody(t *transcript, fail bool) (int, string) {
	for i := range upTo(t, 2) {
		defer func() { t.log("deferred", i, recover()) }()
	}
	if fail {
		panic("after the loop")
	}
	return 1, "returned"
}

func deferAround(t *transcript) {
	defer t.log("before")
	for i := range upTo(t, 2) {
		defer t.log("inside", i)
	}
	defer t.log("after")
}

func iterators(t *transcript) {
	t.log(deferInBody(t, false))
	t.log(deferInBody(t, true))
	deferAround(t)
	t.log(find(t, 0), find(t, 3), find(t, 9))
	t.try("body", func() {
		for range upTo(t, 2) {
			panic("stop")
		}
	})
	t.try("ignores break", func() {
		for range func(yield func() bool) { yield(); yield() } {
			break
		}
	})
}

type transcript struct{ text string }

func (t *transcript) log(values ...any) { t.text += fmt.Sprintln(values...) }

// try records whether f panics, but not the text, which may differ.
func (t *transcript) try(name string, f func()) {
	defer func() { t.log(name, "panics:", recover() != nil) }()
	f()
}
