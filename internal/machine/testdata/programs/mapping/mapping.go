// Package mapping exercises maps, without depending on their order.
package mapping

import (
	"fmt"
	"maps"
	"slices"
)

type Program struct{}

func New() *Program { return &Program{} }

func (*Program) Run() string {
	t := &transcript{}
	t.text += "# basics\n"
	basics(t)
	t.text += "# keys\n"
	keys(t)
	t.text += "# elements\n"
	elements(t)
	t.text += "# ranging\n"
	ranging(t)
	return t.text
}

func basics(t *transcript) {
	m := map[string]int{"a": 1, "zero": 0}
	alias := m
	alias["b"]++
	m["a"] <<= 3
	_, hasZero := m["zero"]
	v, hasOther := m["other"]
	delete(m, "other")
	delete(m, "zero")
	t.log(len(alias), m["a"], m["b"], hasZero, v, hasOther)
	clear(alias)
	t.log(len(m), m == nil)
	var none map[int][2]string
	delete(none, 1)
	clear(none)
	for range none {
		t.log("unreachable")
	}
	t.log(len(none), none[1][1] == "", none == nil)
	t.try("nil write", func() { none[1] = [2]string{} })
}

func keys(t *transcript) {
	type key struct {
		small int8
		name  string
		pair  [2]bool
	}
	prefix := "a"
	m := map[key]int{{-1, "ab", [2]bool{true}}: 1}
	t.log(m[key{-1, prefix + "b", [2]bool{true}}], m[key{-1, "ab", [2]bool{}}])
	p, q := new(int), new(int)
	all := []any{1, int8(1), uint(1), "1", 1.0, nil, p, q, (*int)(nil), key{}, [1]any{1}, struct{}{}}
	boxed := map[any]int{}
	for i, k := range all {
		boxed[k] += i
	}
	for _, k := range all {
		t.log(boxed[k])
	}
	t.log(len(boxed), boxed[[1]any{1}], boxed[key{}], boxed[new(int)])
	t.try("store", func() { boxed[[]int{}] = 1 })
	t.try("load", func() { t.log(boxed[func() {}]) })
	t.try("delete", func() { delete(boxed, [1]any{m}) })
	var none map[struct{ inner any }]int
	t.try("load from nil", func() { t.log(none[struct{ inner any }{m}]) })
	t.try("delete from nil", func() { delete(none, struct{ inner any }{m}) })
}

func elements(t *transcript) {
	arrays := map[int][2]int{1: {1, 2}}
	element := arrays[1]
	element[0] = 9
	lists := map[bool][]int{}
	lists[true] = append(lists[true], 1, 2)
	lists[true][0]++
	nested := map[int]map[int]*int{1: {2: new(3)}}
	*nested[1][2]++
	t.log(arrays[1][0], element[0], lists[true], *nested[1][2], nested[5][6] == nil)
}

func ranging(t *transcript) {
	m := map[int]int{}
	for i := range 20 {
		m[i*7%20] = i
	}
	for k := range m {
		if k%5 > 1 {
			delete(m, k)
		}
	}
	// Every order of this loop is run, so the map has to be small by now.
	sum := 0
	for k, v := range m {
		sum += k * v
		if k%5 != 0 {
			delete(m, k)
		}
	}
	t.log(sum, slices.Sorted(maps.Keys(m)), slices.Sorted(maps.Values(m)))
	clone := maps.Clone(m)
	for k := range clone {
		clone[k]++
	}
	t.log(maps.Equal(m, clone), clone[5], m[5])
	maps.Copy(m, clone)
	t.log(maps.Equal(m, clone), maps.Equal(m, maps.Collect(maps.All(m))))
	// Whichever entry comes first removes the rest.
	visits := 0
	for range m {
		visits++
		for k := range clone {
			delete(m, k)
		}
	}
	t.log(visits, len(m))
}

type transcript struct{ text string }

func (t *transcript) log(values ...any) { t.text += fmt.Sprintln(values...) }

// try records whether f panics, but not the text, which may differ.
func (t *transcript) try(name string, f func()) {
	defer func() { t.log(name, "panics:", recover() != nil) }()
	f()
}
