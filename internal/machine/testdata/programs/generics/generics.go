// Package generics exercises type parameters.
package generics

import (
	"cmp"
	"fmt"
)

type Program struct{}

func New() *Program { return &Program{} }

func (*Program) Run() string {
	t := &transcript{}
	t.text += "# containers\n"
	containers(t)
	t.text += "# constraints\n"
	constraints(t)
	t.text += "# identity\n"
	identity(t)
	return t.text
}

type stack[T any] struct{ items []T }

func (s *stack[T]) push(v ...T) { s.items = append(s.items, v...) }

func (s *stack[T]) pop() (top T, ok bool) {
	if n := len(s.items); n > 0 {
		top, s.items, ok = s.items[n-1], s.items[:n-1], true
	}
	return
}

type pair[K comparable, V any] struct {
	key   K
	value V
}

type named[V any] = pair[string, V]

type tree[K cmp.Ordered] struct {
	key         K
	left, right *tree[K]
}

func (n *tree[K]) insert(key K) *tree[K] {
	switch {
	case n == nil:
		return &tree[K]{key: key}
	case key < n.key:
		n.left = n.left.insert(key)
	default:
		n.right = n.right.insert(key)
	}
	return n
}

func (n *tree[K]) walk(yield func(K) bool) bool {
	return n == nil || n.left.walk(yield) && yield(n.key) && n.right.walk(yield)
}

func containers(t *transcript) {
	var s stack[named[[2]int8]]
	push := s.push
	push(named[[2]int8]{"a", [2]int8{1, -1}})
	var popper interface {
		pop() (pair[string, [2]int8], bool)
	} = &s
	for range 2 {
		top, ok := popper.pop()
		t.log(top.key, top.value[1], ok)
	}
	var root *tree[string]
	for _, r := range "generic" {
		root = root.insert(string(r))
	}
	root.walk(func(k string) bool { t.log(k); return k < "g" })
}

type tally int16

func (c *tally) set(n int) { *c = tally(n) }

func build[T any, P interface {
	*T
	set(int)
}](n int) (v T) {
	P(&v).set(n)
	return v
}

func sum[S ~[]E, E ~int8 | ~int16 | ~float32 | ~string](s S) (total E) {
	for _, v := range s {
		total += v
	}
	return total
}

func last[S ~string | ~[]byte](s S) (byte, string) { return s[len(s)-1], string(s[:1]) }

func apply[A, B any](a A, f func(A) B) B { return f(a) }

func constraints(t *transcript) {
	t.log(build[tally](70000), sum([]int8{100, 100}), sum([]tally{100, 100}), sum([]float32{0.1, 0.2}), sum([]string{"a", "b"}))
	t.log(last("xyz"))
	t.log(last([]byte("abc")))
	t.log(apply([]int8{1, 2}, sum), cmp.Or("", "b"), cmp.Compare(2.0, 1))
}

func is[T any](v any) bool { _, ok := v.(T); return ok }

func equal[T comparable](a, b T) bool { return a == b }

func local[T any]() any {
	type inner struct{ n int }
	return inner{}
}

func identity(t *transcript) {
	t.log(is[int](1), is[tally](int16(1)), is[any](nil), is[stack[int]](stack[int]{}), is[stack[int]](stack[uint]{}))
	t.log(local[int]() == local[int](), local[int]() == local[bool](), equal[any](1, 1), equal(named[int]{"a", 1}, named[int]{"a", 2}))
	t.try("uncomparable", func() { equal[any]([]int{}, []int{}) })
}

type transcript struct{ text string }

func (t *transcript) log(values ...any) { t.text += fmt.Sprintln(values...) }

// try records whether f panics, but not the text, which may differ.
func (t *transcript) try(name string, f func()) {
	defer func() { t.log(name, "panics:", recover() != nil) }()
	f()
}
