// Package integers exercises overflow, shifts, division and conversions of every integer type.
package integers

import (
	"fmt"
	"math/bits"
)

type Program struct{}

func New() *Program { return &Program{} }

func (*Program) Run() string {
	t := &transcript{}
	t.text += "# everyType\n"
	everyType(t)
	t.text += "# shiftCounts\n"
	shiftCounts(t)
	t.text += "# assignments\n"
	assignments(t)
	t.text += "# bitCounts\n"
	bitCounts(t)
	return t.text
}

type integer interface {
	~int | ~int8 | ~int16 | ~int32 | ~int64 | ~uint | ~uint8 | ~uint16 | ~uint32 | ~uint64 | ~uintptr
}

type level int8

func corners[T integer](t *transcript, width int) {
	top := T(1) << (width - 1)
	values := []T{0, 1, 7, top - 1, top, ^T(0)}
	for _, a := range values {
		t.log(a, -a, ^a, int8(a), uint8(a), int16(a), uint16(a), int32(a), uint32(a), int64(a), uint64(a), float32(a), float64(a))
		var row []T
		var order []bool
		for _, b := range values[2:] {
			row = append(row, a+b, a-b, a*b, a/b, a%b, a&b, a|b, a^b, a&^b, min(a, b), max(a, b))
			// Comparing a result shows whether it was truncated before use.
			order = append(order, a < b, a <= b, a > b, a >= b, a == b, a != b, a+b < a, a*b>>1 > b)
		}
		for _, count := range []int{0, 1, width - 1, width, 64, 257} {
			row = append(row, a<<count, a>>count)
		}
		t.log(row, order)
	}
	var zero T
	t.try("divide", func() { t.log(top / zero) })
	t.try("remainder", func() { t.log(top % zero) })
}

func everyType(t *transcript) {
	corners[int8](t, 8)
	corners[int16](t, 16)
	corners[int32](t, 32)
	corners[int64](t, 64)
	corners[int](t, bits.UintSize)
	corners[uint8](t, 8)
	corners[uint16](t, 16)
	corners[uint32](t, 32)
	corners[uint64](t, 64)
	corners[uint](t, bits.UintSize)
	corners[uintptr](t, bits.UintSize)
	corners[level](t, 8)
}

func shiftCounts(t *transcript) {
	x, huge, small, negative := int32(-9), uint64(1<<63), uint8(3), int8(-1)
	t.log(x<<huge, x>>huge, uint32(x)>>huge, x<<small, x>>small, x>>(small+254))
	t.try("left", func() { t.log(x << negative) })
	t.try("right", func() { t.log(x >> negative) })
	var narrow uint8 = 1 << (small + 5) >> 1
	t.log(narrow, x/2, x%2, x/-4, x%-4, x>>1, uint64(int8(x)), int64(uint8(x)))
}

func assignments(t *transcript) {
	b, i := uint8(255), int16(-32768)
	b++
	i--
	t.log(b, i)
	b -= 3
	b *= b + 20
	b <<= 1
	b &^= 4
	i += 2
	i /= -1
	i %= 1000
	t.log(b, i)
	const big = 1 << 100
	t.log(big>>98, uint64(big>>36-1), 7/2, 7/2.0, 'a'+1)
}

func bitCounts(t *transcript) {
	for _, x := range []uint64{0, 1, 0x80, 0xf0f0, 1 << 31, 1 << 63, 1<<64 - 1} {
		t.log(bits.Len64(x), bits.LeadingZeros64(x), bits.TrailingZeros64(x), bits.OnesCount64(x), bits.RotateLeft64(x, -3))
		t.log(bits.Len32(uint32(x)), bits.LeadingZeros16(uint16(x)), bits.TrailingZeros8(uint8(x)), bits.OnesCount(uint(x)), bits.RotateLeft8(uint8(x), 9))
	}
}

type transcript struct{ text string }

func (t *transcript) log(values ...any) { t.text += fmt.Sprintln(values...) }

// try records whether f panics, but not the text, which may differ.
func (t *transcript) try(name string, f func()) {
	defer func() { t.log(name, "panics:", recover() != nil) }()
	f()
}
