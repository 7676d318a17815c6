package machine

import (
	"go/types"
	"math"
	"strings"
)

// natives are the pure standard functions that Go implements in assembly or
// with casts, by import path and name.
var natives map[string]action

func init() {
	natives = map[string]action{
		"math.Float32bits":     reinterpret,
		"math.Float32frombits": reinterpret,
		"math.Float64bits":     reinterpret,
		"math.Float64frombits": reinterpret,
		"math.NaN":             func(t *thread, _ []word) { t.leave(float(math.NaN())) },
		"math.Inf":             func(t *thread, r []word) { t.leave(float(math.Inf(t.int(r[0])))) },
		"math.IsNaN":           func(t *thread, r []word) { t.leave(truth(math.IsNaN(t.float(r[0])))) },
		"math.IsInf":           func(t *thread, r []word) { t.leave(truth(math.IsInf(t.float(r[0]), t.int(r[1])))) },
		"math.Signbit":         func(t *thread, r []word) { t.leave(truth(math.Signbit(t.float(r[0])))) },
		"math.Ldexp":           func(t *thread, r []word) { t.leave(float(math.Ldexp(t.float(r[0]), t.int(r[1])))) },
		"math.Frexp": func(t *thread, r []word) {
			fraction, exponent := math.Frexp(t.float(r[0]))
			t.leave(float(fraction), number(exponent))
		},

		"internal/abi.NoEscape": func(t *thread, r []word) { t.leave(r[0]) },
		"internal/bytealg.MakeNoZero": func(t *thread, r []word) {
			elem := t.prog.layout(types.Typ[types.Byte])
			capacity := blockCapacity(t.int(r[0]), 1, false)
			t.leave(t.newVariable(elem, list, capacity), r[0], number(capacity))
		},
		"internal/bytealg.IndexByteString": func(t *thread, r []word) {
			t.leave(number(strings.IndexByte(t.string(r[0]), byte(t.bits(r[1])))))
		},
		"internal/stringslite.Clone": func(t *thread, r []word) { t.leave(r[0]) },
	}
	for name, f := range map[string]func(x float64) float64{
		"Abs": math.Abs, "Ceil": math.Ceil, "Exp": math.Exp, "Exp2": math.Exp2, "Floor": math.Floor, "Log": math.Log,
		"Log10": math.Log10, "Log2": math.Log2, "Round": math.Round, "Sqrt": math.Sqrt, "Trunc": math.Trunc,
	} {
		natives["math."+name] = func(t *thread, r []word) { t.leave(float(f(t.float(r[0])))) }
	}
	for name, f := range map[string]func(x, y float64) float64{
		"Copysign": math.Copysign, "Hypot": math.Hypot, "Max": math.Max, "Min": math.Min, "Mod": math.Mod, "Pow": math.Pow,
	} {
		natives["math."+name] = func(t *thread, r []word) { t.leave(float(f(t.float(r[0]), t.float(r[1])))) }
	}
	for name, f := range map[string]func(s, sub string) int{"Index": strings.Index, "Count": strings.Count, "Compare": strings.Compare} {
		natives["strings."+name] = func(t *thread, r []word) { t.leave(number(f(t.string(r[0]), t.string(r[1])))) }
	}
}

func reinterpret(t *thread, r []word) { t.leave(word{bits: t.bits(r[0])}) }

func float(f float64) word { return word{bits: math.Float64bits(f)} }

func (t *thread) float(w word) float64 { return math.Float64frombits(t.bits(w)) }
