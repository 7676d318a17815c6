package machine

import (
	"cmp"
	"go/token"
	"go/types"
	"math"

	"golang.org/x/tools/go/ssa"
)

const maxStringBytes = 1 << 20

func (l *layout) toFloat(bits uint64) float64 {
	if l.width == 32 {
		return float64(math.Float32frombits(uint32(bits)))
	}
	return math.Float64frombits(bits)
}

func (l *layout) fromFloat(f float64) word {
	if l.width == 32 {
		return word{bits: uint64(math.Float32bits(float32(f)))}
	}
	return word{bits: math.Float64bits(f)}
}

func (t *thread) newString(s string) word {
	if len(s) > maxStringBytes {
		t.refuse("runaway allocation: a string of more than %d bytes", maxStringBytes)
	}
	t.charge(len(s)/8 + 8)
	return t.prog.strings.word(s)
}

func (c *compiler) unary(in *ssa.UnOp) action {
	switch in.Op {
	case token.MUL:
		return c.load(in)
	case token.ARROW:
		return c.receive(in)
	}
	dst, x, l := c.reg(in), c.reg(in.X), c.layout(in)
	var flip, add uint64
	switch {
	case l.shape == boolShape:
		return func(t *thread, r []word) { r[dst] = truth(t.bits(r[x]) == 0) }
	case l.shape == floatShape:
		flip = 1 << (l.width - 1)
	case !l.isInteger():
		return c.unsupported("arithmetic on %s is not modelled", l)
	case in.Op == token.SUB:
		flip, add = l.mask(), 1
	default:
		flip = l.mask()
	}
	mask := l.mask()
	return func(t *thread, r []word) { r[dst] = word{bits: ((t.bits(r[x]) ^ flip) + add) & mask} }
}

func (c *compiler) binary(in *ssa.BinOp) action {
	dst, x, y, l := c.reg(in), c.reg(in.X), c.reg(in.Y), c.layout(in.X)
	switch in.Op {
	case token.EQL, token.NEQ:
		return c.equality(in)
	case token.LSS, token.GEQ, token.GTR, token.LEQ:
		return c.ordering(in)
	}
	switch l.shape {
	case stringShape:
		return func(t *thread, r []word) { r[dst] = t.newString(t.string(r[x]) + t.string(r[y])) }
	case floatShape:
		op := floatOperators[in.Op]
		return func(t *thread, r []word) {
			r[dst] = l.fromFloat(op(l.toFloat(t.bits(r[x])), l.toFloat(t.bits(r[y]))))
		}
	case intShape, uintShape:
		mask := l.mask()
		if in.Op == token.ADD {
			return func(t *thread, r []word) { r[dst] = word{bits: (t.bits(r[x]) + t.bits(r[y])) & mask} }
		}
		op := integerOperator(in.Op, l, c.layout(in.Y))
		return func(t *thread, r []word) { r[dst] = word{bits: op(t, t.bits(r[x]), t.bits(r[y])) & mask} }
	}
	return c.unsupported("arithmetic on %s is not modelled", l)
}

// Rounding these twice, to 64 and then 32 bits, is the same as rounding once.
var floatOperators = map[token.Token]func(x, y float64) float64{
	token.ADD: func(x, y float64) float64 { return x + y },
	token.SUB: func(x, y float64) float64 { return x - y },
	token.MUL: func(x, y float64) float64 { return x * y },
	token.QUO: func(x, y float64) float64 { return x / y },
}

func integerOperator(op token.Token, l, right *layout) func(t *thread, x, y uint64) uint64 {
	signed := l.shape == intShape
	switch op {
	case token.SUB:
		return func(_ *thread, x, y uint64) uint64 { return x - y }
	case token.MUL:
		return func(_ *thread, x, y uint64) uint64 { return x * y }
	case token.AND:
		return func(_ *thread, x, y uint64) uint64 { return x & y }
	case token.OR:
		return func(_ *thread, x, y uint64) uint64 { return x | y }
	case token.XOR:
		return func(_ *thread, x, y uint64) uint64 { return x ^ y }
	case token.AND_NOT:
		return func(_ *thread, x, y uint64) uint64 { return x &^ y }
	case token.SHL, token.SHR:
		return func(t *thread, x, y uint64) uint64 {
			switch {
			case right.shape == intShape && right.extend(y) < 0:
				t.throwRuntime("negative shift amount")
			case op == token.SHL:
				return x << y
			case signed:
				return uint64(l.extend(x) >> y)
			}
			return x >> y
		}
	}
	return func(t *thread, x, y uint64) uint64 {
		switch {
		case y == 0:
			t.throwRuntime("integer divide by zero")
		case signed && op == token.QUO:
			return uint64(l.extend(x) / l.extend(y))
		case signed:
			return uint64(l.extend(x) % l.extend(y))
		case op == token.QUO:
			return x / y
		}
		return x % y
	}
}

func (c *compiler) ordering(in *ssa.BinOp) action {
	dst, x, y, l := c.reg(in), c.reg(in.X), c.reg(in.Y), c.layout(in.X)
	if in.Op == token.GTR || in.Op == token.GEQ {
		x, y = y, x
	}
	orEqual := in.Op == token.LEQ || in.Op == token.GEQ
	switch {
	case l.shape == floatShape:
		return func(t *thread, r []word) {
			a, b := l.toFloat(t.bits(r[x])), l.toFloat(t.bits(r[y]))
			r[dst] = truth(a < b || orEqual && a == b)
		}
	case l.shape == intShape && l.width == 64 && !orEqual:
		return func(t *thread, r []word) { r[dst] = truth(t.int(r[x]) < t.int(r[y])) }
	}
	return func(t *thread, r []word) {
		order := t.compare(l, r[x], r[y])
		r[dst] = truth(order < 0 || orEqual && order == 0)
	}
}

// compare orders two integers, booleans or strings.
func (t *thread) compare(l *layout, a, b word) int {
	switch l.shape {
	case stringShape:
		return cmp.Compare(t.string(a), t.string(b))
	case intShape:
		return cmp.Compare(l.extend(t.bits(a)), l.extend(t.bits(b)))
	}
	return cmp.Compare(t.bits(a), t.bits(b))
}

func (c *compiler) equality(in *ssa.BinOp) action {
	dst, x, y, l, want := c.reg(in), c.reg(in.X), c.reg(in.Y), c.layout(in.X), in.Op == token.EQL
	if l.typ == types.Typ[types.UntypedNil] { // as in []int(nil) == nil
		return func(_ *thread, r []word) { r[dst] = truth(want) }
	}
	switch l.shape {
	case boolShape, intShape, uintShape, stringShape:
		return func(t *thread, r []word) { r[dst] = truth((t.bits(r[x]) == t.bits(r[y])) == want) }
	case sliceShape, mapShape, funcShape: // one side is nil
		return func(t *thread, r []word) { r[dst] = truth((t.isNil(r[x]) && t.isNil(r[y])) == want) }
	}
	return func(t *thread, r []word) { r[dst] = truth(t.equal(l, r[x:], r[y:]) == want) }
}

// equal is Go's == on the values at the start of a and b.
func (t *thread) equal(l *layout, a, b []word) bool {
	switch l.shape {
	case boolShape, intShape, uintShape, stringShape:
		return t.bits(a[0]) == t.bits(b[0])
	case floatShape:
		return l.toFloat(t.bits(a[0])) == l.toFloat(t.bits(b[0]))
	case pointerShape, unsafeShape, chanShape:
		return t.samePointer(a[0], b[0])
	case interfaceShape:
		la, va := t.dynamic(a[0])
		lb, vb := t.dynamic(b[0])
		if la == nil || la != lb {
			return la == lb
		}
		if !types.Comparable(la.typ) {
			t.throwRuntime("comparing uncomparable type %s", la)
		}
		return t.equal(la, va, vb)
	case structShape:
		for _, f := range l.fields {
			if !f.blank && !t.equal(f.layout, a[f.offset:], b[f.offset:]) {
				return false
			}
		}
		return true
	case arrayShape:
		e := l.elem()
		for i := range l.length {
			if !t.equal(e, a[i*e.size:], b[i*e.size:]) {
				return false
			}
		}
		return true
	}
	t.refuse("comparing values of type %s is not modelled", l)
	return false
}
