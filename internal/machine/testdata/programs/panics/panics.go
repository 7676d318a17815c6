// Package panics exercises defer, panic, recover and named results.
package panics

import (
	"fmt"
)

type Program struct{}

func New() *Program { return &Program{} }

func (*Program) Run() string {
	t := &transcript{}
	t.text += "# order\n"
	order(t)
	t.text += "# results\n"
	results(t)
	t.text += "# whoRecovers\n"
	whoRecovers(t)
	t.text += "# nesting\n"
	nesting(t)
	t.text += "# runtimeErrors\n"
	runtimeErrors(t)
	return t.text
}

func (t *transcript) catch(f func()) {
	defer func() {
		r := recover()
		_, isRuntime := r.(interface{ RuntimeError() })
		t.log("caught", r, isRuntime)
	}()
	f()
}

func order(t *transcript) {
	x := 1
	defer t.log("early", x)
	defer func() { t.log("late", x) }()
	for i := range 3 {
		defer t.log(i)
	}
	m, s := map[int]int{1: 1}, []int{1, 2}
	func() {
		defer delete(m, 1)
		defer copy(s, []int{9})
		t.log(len(m), s)
	}()
	x = 2
	t.log(len(m), s)
}

func results(t *transcript) {
	t.log(func() (n int) {
		defer func() { n *= 2 }()
		return 4
	}())
	t.log(func() int {
		n := 4
		defer func() { n++ }()
		return n
	}())
	t.log(func() (a, b int) {
		a, b = 1, 2
		return b, a
	}())
	t.log(func() (n int, s string) {
		defer func() { s = recover().(string) }()
		n = 3
		panic("kept")
	}())
	t.log(func() (int, bool, []int) {
		defer func() { recover() }()
		panic(1)
	}())
}

type guard struct{ t *transcript }

func (g guard) rescue() { g.t.log("rescued", recover()) }

func whoRecovers(t *transcript) {
	t.log(recover())
	t.catch(func() {
		defer func() { guard{t}.rescue() }()
		panic("too deep")
	})
	t.catch(func() {
		defer guard{t}.rescue()
		panic("method")
	})
	t.catch(func() {
		bound := guard{t}.rescue
		defer bound()
		panic("method value")
	})
	t.catch(func() {
		var g interface{ rescue() } = &struct{ guard }{guard{t}}
		defer g.rescue()
		panic("promoted")
	})
	t.catch(func() {
		defer recover()
		panic("directly deferred")
	})
	t.catch(func() {
		defer func() { t.log(recover(), recover()) }()
		panic("once")
	})
}

func nesting(t *transcript) {
	t.catch(func() {
		defer t.log("still runs")
		defer panic("second")
		panic("first")
	})
	t.catch(func() {
		defer func() { panic(fmt.Sprint(recover(), " again")) }()
		panic("first")
	})
	t.catch(func() {
		defer t.catch(func() { panic("inner") })
		defer t.catch(func() {})
		panic("outer")
	})
	t.catch(func() {
		defer guard{t}.rescue()
		defer func() { panic("replacement") }()
		panic("replaced")
	})
	t.catch(func() {
		defer func() { panic("after return") }()
	})
}

func runtimeErrors(t *transcript) {
	var zero int
	var m map[int]int
	var p *int
	var f func()
	t.catch(func() { t.log(1 / zero) })
	t.catch(func() { m[0] = 1 })
	t.catch(func() { *p = 1 })
	t.catch(func() { t.log([]int{1, 2}[zero+2]) })
	t.try("nil value", func() { panic(nil) })
	t.try("nil deferred", func() {
		defer f()
		t.log("the body runs first")
	})
}

type transcript struct{ text string }

func (t *transcript) log(values ...any) { t.text += fmt.Sprintln(values...) }

// try records whether f panics, but not the text, which may differ.
func (t *transcript) try(name string, f func()) {
	defer func() { t.log(name, "panics:", recover() != nil) }()
	f()
}
