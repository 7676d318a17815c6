// Package floats exercises floating-point arithmetic, comparison and conversion.
package floats

import (
	"fmt"
	"math"
)

type Program struct{}

func New() *Program { return &Program{} }

func (*Program) Run() string {
	t := &transcript{}
	t.text += "# arithmetic\n"
	arithmetic(t)
	t.text += "# conversions\n"
	conversions(t)
	t.text += "# equality\n"
	equality(t)
	t.text += "# library\n"
	library(t)
	return t.text
}

func corners[F float32 | float64](t *transcript, huge, tiny F) {
	var zero F
	values := []F{zero, -zero, 0.1, -3, huge, tiny, 1 / zero, zero / zero}
	for _, a := range values {
		var row []F
		var order []bool
		for _, b := range values {
			row = append(row, a+b, a-b, a*b, a/b, min(a, b), max(a, b))
			order = append(order, a < b, a <= b, a > b, a >= b, a == b, a != b)
		}
		t.log(-a, float32(a), float64(a), row, order)
	}
}

func arithmetic(t *transcript) {
	corners[float32](t, math.MaxFloat32, math.SmallestNonzeroFloat32)
	corners[float64](t, 1e38, math.SmallestNonzeroFloat64)
	f := float32(1 << 24)
	f++
	t.log(f, f+1 == f, f+2 == f)
}

func conversions(t *transcript) {
	for _, f := range []float64{0.5, -0.99, 1.99, -127.9, 127.9} {
		t.log(int8(f), int32(f), int64(float32(f)), uint8(math.Abs(f)))
	}
	big := float64(1 << 63)
	t.log(uint64(big), uint64(big*1.5), int64(-big), uint64(float32(big)))
	// Rounding through float64 would give a different float32.
	odd := int64(1<<60 + 1<<36 + 1)
	t.log(float32(odd), float32(uint64(odd)<<3), float64(odd))
}

func equality(t *transcript) {
	nan, minus := math.NaN(), math.Copysign(0, -1)
	type point struct{ x, y float64 }
	t.log(point{nan, 1} == point{nan, 1}, point{minus, 1} == point{0, 1})
	t.log([1]float64{nan} == [1]float64{nan}, [1]float32{float32(minus)} == [1]float32{})
	t.log(any(nan) == any(nan), any(minus) == any(0.0), any(float32(1)) == any(1.0))
	m := map[float64]int{0: 1}
	m[minus]++
	m[nan] = 1
	m[nan] = 2
	_, found := m[nan]
	delete(m, nan)
	t.log(len(m), m[0], found)
	clear(m)
	t.log(len(m))
}

func library(t *transcript) {
	for _, f := range []float64{-2.5, 0, 0.5, 16} {
		fraction, exponent := math.Frexp(f)
		t.log(math.Floor(f), math.Ceil(f), math.Round(f), math.Trunc(f), math.Sqrt(f), math.Mod(f, 2), math.Pow(f, 2))
		t.log(fraction, exponent, math.Ldexp(f, 3), math.Signbit(f), math.Max(f, 1), math.Min(f, 1), math.Float64bits(f), math.Float32bits(float32(f)))
	}
	t.log(math.Float64frombits(1<<62), math.Float32frombits(1<<30), math.IsInf(math.Inf(-1), -1), math.IsNaN(math.NaN()))
}

type transcript struct{ text string }

func (t *transcript) log(values ...any) { t.text += fmt.Sprintln(values...) }
