// Package math declares the functions that the interpreter computes natively.
package math

const (
	E     = 2.718281828459045235360287471352662497757
	Pi    = 3.141592653589793238462643383279502884197
	Sqrt2 = 1.414213562373095048801688724209698078570
	Ln2   = 0.693147180559945309417232121458176568076
	Ln10  = 2.302585092994045684017991454684364207601

	MaxFloat32             = 0x1.fffffep127
	MaxFloat64             = 0x1.fffffffffffffp1023
	SmallestNonzeroFloat32 = 0x1p-149
	SmallestNonzeroFloat64 = 0x1p-1074
)

const (
	wordBits = 32 << (^uint(0) >> 63)

	MinInt, MaxInt, MaxUint = -1 << (wordBits - 1), 1<<(wordBits-1) - 1, 1<<wordBits - 1

	MinInt8, MaxInt8, MaxUint8    = -1 << 7, 1<<7 - 1, 1<<8 - 1
	MinInt16, MaxInt16, MaxUint16 = -1 << 15, 1<<15 - 1, 1<<16 - 1
	MinInt32, MaxInt32, MaxUint32 = -1 << 31, 1<<31 - 1, 1<<32 - 1
	MinInt64, MaxInt64, MaxUint64 = -1 << 63, 1<<63 - 1, 1<<64 - 1
)

func Float32bits(f float32) uint32
func Float32frombits(b uint32) float32
func Float64bits(f float64) uint64
func Float64frombits(b uint64) float64

func Abs(x float64) float64
func Ceil(x float64) float64
func Copysign(f, sign float64) float64
func Exp(x float64) float64
func Floor(x float64) float64
func Frexp(f float64) (float64, int)
func Inf(sign int) float64
func IsInf(f float64, sign int) bool
func IsNaN(f float64) bool
func Ldexp(frac float64, exp int) float64
func Log(x float64) float64
func Log10(x float64) float64
func Log2(x float64) float64
func Max(x, y float64) float64
func Min(x, y float64) float64
func Mod(x, y float64) float64
func NaN() float64
func Pow(x, y float64) float64
func Round(x float64) float64
func Signbit(x float64) bool
func Sqrt(x float64) float64
func Trunc(x float64) float64
