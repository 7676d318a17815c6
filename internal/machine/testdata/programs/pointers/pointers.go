// Package pointers exercises pointers, large arrays and padding.
package pointers

import (
	"fmt"
	"unsafe"
)

type Program struct{}

func New() *Program { return &Program{} }

func (*Program) Run() string {
	t := &transcript{}
	t.text += "# interior\n"
	interior(t)
	t.text += "# lists\n"
	lists(t)
	t.text += "# freshVariables\n"
	freshVariables(t)
	t.text += "# nilPointers\n"
	nilPointers(t)
	t.text += "# large\n"
	large(t)
	return t.text
}

type node struct {
	value int
	next  *node
}

type padded struct {
	flag  bool
	_     [63]byte
	count int64
	small int16
	empty struct{}
	tail  [3]uint8
}

func interior(t *transcript) {
	var all [3]padded
	count, tail := &all[1].count, all[1].tail[1:]
	*count, tail[1] = -1, 200
	all[2] = all[1]
	all[1] = padded{small: -5}
	t.log(*count, tail, all[2].count, all[2].tail[:], all[1].small, all[0] == padded{})
	t.log(count == &all[1].count, count == &all[2].count, &tail[0] == &all[1].tail[1])
	indirect := &count
	*indirect = &all[0].count
	**indirect += 4
	t.log(all[0].count, unsafe.Sizeof(all), unsafe.Offsetof(all[0].tail), unsafe.Alignof(all[0].small))
}

func lists(t *transcript) {
	var head *node
	link := &head
	for i := range 5 {
		*link = &node{value: i}
		link = &(*link).next
	}
	var reversed *node
	for head != nil {
		head.next, reversed, head = reversed, head, head.next
	}
	last := reversed
	for ; last.next != nil; last = last.next {
		t.log(last.value)
	}
	last.next = reversed
	t.log(last.next.next.value, (*node)(unsafe.Pointer(last)) == last)
}

func freshVariables(t *transcript) {
	var kept []*int
	for i := range 3 {
		var escapes int
		var stays [2]int
		escapes += i
		stays[i%2]++
		kept = append(kept, &escapes)
		t.log(stays[0], stays[1])
	}
	t.log(*kept[0], *kept[2], kept[0] == kept[1], *new(*kept[1] + 1))
}

func nilPointers(t *transcript) {
	var p *padded
	t.try("read", func() { t.log(p.count) })
	t.try("write", func() { p.tail[2] = 1 })
	t.try("address", func() { t.log(&p.small == nil) })
	t.try("copy", func() { t.log(*p == padded{}) })
	t.try("slice", func() { t.log(p.tail[:]) })
	t.log(len(p.tail), unsafe.Pointer(p) == nil)
}

func large(t *transcript) {
	var a [4096]int32
	for i := 0; i < len(a); i += 511 {
		a[i] = int32(-i)
	}
	b := a
	t.log(a == b, b[4088])
	b[4095]++
	t.log(a == b, a[4095], copy(b[1:], b[:]), b[510:514])
	b = [4096]int32{4000: 1}
	t.log(b[512], b[4000])
	lines := make([]struct {
		n uint64
		_ [15]uint64
	}, 64)
	lines[63].n--
	lines[0] = lines[63]
	t.log(lines[0].n, lines[1].n)
}

type transcript struct{ text string }

func (t *transcript) log(values ...any) { t.text += fmt.Sprintln(values...) }

// try records whether f panics, but not the text, which may differ.
func (t *transcript) try(name string, f func()) {
	defer func() { t.log(name, "panics:", recover() != nil) }()
	f()
}
