package library

import (
	"bytes"
	"slices"
	"strings"
)

func room[E any](t *transcript, s []E) {
	t.kept = s
	t.add(len(s), cap(s), s == nil)
}

func capacities(t *transcript) {
	for _, n := range []int{0, 1, 3, 5, 9, 33, 65, 128, 700} {
		ints, text := make([]int, n), strings.Repeat("x", n)
		room(t, slices.Clone(ints))
		room(t, slices.Clone(make([]*int, n)))
		room(t, slices.Clone(make([]struct{}, n)))
		room(t, slices.Concat(ints[:n/2], nil, ints[n/2:]))
		room(t, slices.Grow(ints[:n/2], n))
		room(t, slices.Repeat(ints, 3))
		room(t, slices.Insert(ints, n/2, 1, 2, 3))
		room(t, slices.Replace(ints, n/2, n, ints...))
		room(t, []byte(text))
		room(t, []byte(text+"y"))
		room(t, []rune(text))
		room(t, bytes.Clone([]byte(text)))
		room(t, bytes.Repeat([]byte("x"), n))
		room(t, bytes.Join([][]byte{[]byte(text), nil}, []byte(",")))
		room(t, bytes.ToUpper([]byte(text)))
		room(t, bytes.NewBufferString(text).Bytes())
		var b strings.Builder
		b.Grow(n)
		t.add(b.Cap())
	}
	room(t, slices.Collect(slices.Values([]int{1, 2, 3, 4, 5})))
	room(t, slices.Clone(make([][100]string, 21)))
	variable := "abc"
	room(t, []byte(variable))
	room(t, []rune(variable))
	room(t, []byte("abc"))
	room(t, []rune("abc"))
}

func aliasing(t *transcript) {
	for _, edit := range []func(s []int) []int{
		func(s []int) []int { return slices.Grow(s, 2) },
		func(s []int) []int { return slices.Grow(s[:1], 8) },
		func(s []int) []int { return slices.Insert(s, 1, s[2:]...) },
		func(s []int) []int { return slices.Insert(s, 1, 7, 8, 9) },
		func(s []int) []int { return slices.Replace(s, 0, 3, s[3]) },
		func(s []int) []int { return slices.Replace(s, 1, 2, s[:3]...) },
		func(s []int) []int { return slices.Replace(s, 1, 2, s...) },
		func(s []int) []int { return slices.Delete(s, 1, 3) },
		func(s []int) []int { return slices.DeleteFunc(s, func(e int) bool { return e == 2 }) },
		func(s []int) []int { return slices.Repeat(s, 3) },
		slices.Compact[[]int],
	} {
		whole := []int{1, 2, 2, 4, 5, 6}
		s := edit(whole[:4])
		t.kept = s
		t.add(whole, len(s), s[:cap(s)], &s[0] == &whole[0])
	}
	t.try(func() { t.kept = slices.Repeat([]int{1, 2, 3}, int(^uint(0)>>1)) })
}
