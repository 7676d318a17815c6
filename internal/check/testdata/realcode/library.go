// Package library panics if a standard package gives a wrong answer.
package library

import (
	"bytes"
	"container/heap"
	"container/list"
	"context"
	"encoding/binary"
	"math"
	"math/bits"
	"strconv"
	"strings"
	"unsafe"
)

type Library struct{ unused context.Context }

func New() *Library { return &Library{} }

func want[T comparable](got, expected T) {
	if got != expected {
		panic("wrong answer")
	}
}

func (*Library) Strings() {
	want(strings.Join(strings.Fields(strings.ToUpper(" a b ")), "-"), "A-B")
	want(strings.NewReplacer("ab", "c").Replace("abab"), "cc")
	want(strings.IndexRune("aéb", 'é'), 1)
	before, after, _ := strings.Cut("a==b", "==")
	var b strings.Builder
	b.WriteString(after + before)
	b.WriteRune('é')
	want(b.String(), "baé")
	want(strconv.Itoa(-1234), "-1234")
	want(strconv.FormatFloat(1.25e-3, 'g', -1, 64), "0.00125")
}

func (*Library) Bytes() {
	text := []byte("abcab")
	want(bytes.IndexByte(text, 'c'), 2)
	want(bytes.IndexByte(text, 'x'), -1)
	want(bytes.Index(text, []byte("cab")), 2)
	want(bytes.Index(text, []byte("ba")), -1)
	want(bytes.Count(text, []byte("a")), 2)
	want(bytes.Compare(text, text[:2]), 1)
	want(bytes.Compare(text, []byte("z")), -1)
	want(bytes.Compare(text[3:], text[:2]), 0)
	line, _ := bytes.NewBuffer(text).ReadString('c')
	want(line, "abc")
	want(binary.BigEndian.Uint16(binary.LittleEndian.AppendUint16(nil, 1)), 256)
}

func (*Library) Numbers() {
	want(math.Cbrt(27), 3)
	want(math.RoundToEven(2.5), 2)
	want(bits.Reverse8(1), 128)
}

type numbers []int

func (h numbers) Len() int           { return len(h) }
func (h numbers) Less(i, j int) bool { return h[i] < h[j] }
func (h numbers) Swap(i, j int)      { h[i], h[j] = h[j], h[i] }
func (h *numbers) Push(x any)        { *h = append(*h, x.(int)) }

func (h *numbers) Pop() any {
	last := (*h)[len(*h)-1]
	*h = (*h)[:len(*h)-1]
	return last
}

func (*Library) Containers() {
	h := &numbers{2, 3}
	heap.Push(h, 1)
	want(heap.Pop(h), 1)
	l := list.New()
	first := l.PushBack(1)
	l.PushBack(2)
	l.MoveToBack(first)
	want(l.Front().Value, 2)
}

type header struct {
	text     string
	capacity int
}

func (*Library) Views() {
	s := "abc"
	want(string(*(*[]byte)(unsafe.Pointer(&header{s, len(s)}))), s)
	want(string(unsafe.Slice(unsafe.StringData(s), 2)), "ab")
}
