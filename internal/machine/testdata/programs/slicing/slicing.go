// Package slicing exercises slices and the slices and sort packages.
package slicing

import (
	"cmp"
	"fmt"
	"slices"
	"sort"
)

type Program struct{}

func New() *Program { return &Program{} }

func (*Program) Run() string {
	t := &transcript{}
	t.text += "# aliasing\n"
	aliasing(t)
	t.text += "# emptiness\n"
	emptiness(t)
	t.text += "# bounds\n"
	bounds(t)
	t.text += "# toArrays\n"
	toArrays(t)
	t.text += "# library\n"
	library(t)
	return t.text
}

func aliasing(t *transcript) {
	base := []int{0, 1, 2, 3, 4, 5}
	window, capped := base[1:3], base[1:3:3]
	window = append(window, 30)
	capped = append(capped, 31)
	capped[0] = 10
	t.log(base, window, capped, cap(window), window[:5], window[1:2:4][1:3])
	t.log(copy(base[1:], base), base)
	t.log(copy(base, base[2:]), base, copy(base, []int(nil)))
	t.log(append(base[:1], base[2:]...), base)
	clear(base[1:3])
	t.log(base)
	for _, v := range base {
		base = append(base, v)
	}
	t.log(base)
	spare := make([]string, 1, 3)
	first, second := append(spare, "a"), append(spare, "b")
	t.log(first, second, spare[:3])
}

func emptiness(t *transcript) {
	var none []int
	t.log(none[:0] == nil, append(none, none...) == nil, []int{} == nil, make([]int, 0) == nil, []int{1}[1:] == nil, cap(none))
	units := append(make([]struct{}, 2), struct{}{})
	t.log(len(units), copy(units, units[1:]))
	count := func(v ...int) (int, bool) { return len(v), v == nil }
	t.log(count())
	t.log(count([]int{}...))
}

func bounds(t *transcript) {
	s := make([]int, 2, 4)
	for _, i := range []int{-1, 2, 4, 5} {
		t.try("index", func() { s[i] = 1 })
		t.try("low", func() { t.log(s[i:]) })
		t.try("high", func() { t.log(s[:i]) })
		t.try("max", func() { t.log(cap(s[:3:i])) })
		t.try("make", func() { t.log(make([]int, i, 4)) })
	}
	huge := uint64(1 << 63)
	t.try("unsigned", func() { t.log(s[huge]) })
}

func toArrays(t *transcript) {
	s := []int{1, 2, 3}
	pointer, value := (*[2]int)(s[1:]), [2]int(s)
	pointer[1], value[0] = 30, 10
	t.log(s, pointer[:], value[:], (*[0]int)([]int(nil)) == nil, (*[0]int)(s) == nil)
	t.try("short", func() { t.log([4]int(s)[0]) })
}

func library(t *transcript) {
	s := []int{5, 2, 8, 2, 9, 1}
	t.log(slices.Index(s, 2), slices.Contains(s, 7), slices.Min(s), slices.Max(s), slices.Compare(s, s[:2]))
	sorted := slices.Clone(s)
	slices.Sort(sorted)
	t.log(slices.BinarySearch(sorted, 6))
	t.log(slices.Compact(sorted), sorted, slices.Equal(s, sorted))
	t.log(slices.Delete(s, 1, 3), s)
	t.log(slices.Insert(s[:3], 1, s[1:3]...), s)
	t.log(slices.Replace(slices.Clone(s), 0, 2, 7), slices.Concat(s[:1], s[4:]), slices.Repeat(s[:2], 2))
	slices.Reverse(s)
	t.log(s, slices.Collect(slices.Chunk(s, 4)))
	type item struct {
		key  int8
		name string
	}
	items := []item{{2, "a"}, {1, "b"}, {2, "c"}, {1, "d"}}
	slices.SortStableFunc(items, func(a, b item) int { return cmp.Compare(a.key, b.key) })
	t.log(items[0].name, items[1].name, items[3].name)
	sort.Slice(items, func(i, j int) bool { return items[i].name > items[j].name })
	sort.Sort(sort.Reverse(sort.IntSlice(s)))
	t.log(items[0].key, items[3].name, s, sort.Search(100, func(i int) bool { return i*i > 50 }))
}

type transcript struct{ text string }

func (t *transcript) log(values ...any) { t.text += fmt.Sprintln(values...) }

// try records whether f panics, but not the text, which may differ.
func (t *transcript) try(name string, f func()) {
	defer func() { t.log(name, "panics:", recover() != nil) }()
	f()
}
