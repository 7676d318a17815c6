package machine

import (
	"go/types"
	"math"
	"slices"
	"unicode/utf8"

	"golang.org/x/tools/go/ssa"
)

func (c *compiler) convert(in *ssa.Convert) action {
	dst, x, from, to := c.reg(in), c.reg(in.X), c.layout(in.X), c.layout(in)
	switch {
	case from.isInteger() && to.isInteger():
		return func(t *thread, r []word) {
			w := r[x]
			if w.kind == opaque && to.width >= from.width {
				r[dst] = w // written values are never negative, so this is a copy
				return
			}
			r[dst] = word{bits: uint64(from.extend(t.bits(w))) & to.mask()}
		}
	case from.isNumber() && to.isNumber():
		return func(t *thread, r []word) { r[dst] = t.convertFloat(from, to, t.bits(r[x])) }
	case from.isInteger() && to.shape == stringShape:
		return func(t *thread, r []word) {
			code := from.extend(t.bits(r[x]))
			if code != int64(rune(code)) {
				code = utf8.RuneError
			}
			r[dst] = t.newString(string(rune(code)))
		}
	case from.shape == stringShape && to.shape == sliceShape:
		if convertsConstant(in) {
			return func(t *thread, r []word) { t.stringToSlice(r[dst:], to.elem(), t.string(r[x])) }
		}
		return func(t *thread, r []word) {
			words := stringWords(t.string(r[x]), to.elem())
			t.newSlice(r[dst:], to.elem(), words, blockCapacity(len(words), int(to.elem().width/8), false))
		}
	case from.shape == sliceShape && to.shape == stringShape:
		return func(t *thread, r []word) {
			if s, ok := t.sliceToString(from.elem(), r[x], t.int(r[x+1])); ok {
				r[dst] = s
			}
		}
	case castsStringHeader(in):
		return c.castStringHeader(in)
	case from.shape == unsafeShape && to.shape == pointerShape:
		return func(t *thread, r []word) {
			t.checkCast(r[x], to.elem())
			r[dst] = r[x]
		}
	case from.shape == to.shape, from.shape == pointerShape && to.shape == unsafeShape:
		return c.move(in, x)
	case from.shape == unsafeShape || to.shape == unsafeShape:
		return c.unsupported("converting between unsafe.Pointer and uintptr is not modelled")
	}
	return c.unsupported("converting %s to %s is not modelled", from, to)
}

func (t *thread) convertFloat(from, to *layout, bits uint64) word {
	switch {
	case from.shape == intShape && to.width == 32:
		return to.fromFloat(float64(float32(from.extend(bits))))
	case from.shape == intShape:
		return to.fromFloat(float64(from.extend(bits)))
	case from.shape == uintShape && to.width == 32:
		return to.fromFloat(float64(float32(bits)))
	case from.shape == uintShape:
		return to.fromFloat(float64(bits))
	case to.shape == floatShape:
		return to.fromFloat(from.toFloat(bits))
	}
	f := math.Trunc(from.toFloat(bits))
	low, high := 0.0, math.Ldexp(1, int(to.width))
	if to.shape == intShape {
		low, high = -high/2, high/2
	}
	if !(f >= low && f < high) {
		t.refuse("converting %v to %s is not modelled: the result depends on the processor", f, to)
	}
	if f < 0 {
		return word{bits: uint64(int64(f)) & to.mask()}
	}
	return word{bits: uint64(f)}
}

func stringWords(s string, elem *layout) []word {
	words := make([]word, 0, len(s))
	if elem.width == 8 {
		for i := range len(s) {
			words = append(words, number(int(s[i])))
		}
		return words
	}
	for _, r := range s {
		words = append(words, number(int(r)))
	}
	return words
}

// convertsConstant reports whether the operand is a constant in the source, for
// which the compiler allocates no spare capacity. SSA also puts constants in
// place of variables, but then a DebugRef records the variable's use.
func convertsConstant(in *ssa.Convert) bool {
	if _, ok := in.X.(*ssa.Const); !ok {
		return false
	}
	code := in.Block().Instrs
	if i := slices.Index(code, ssa.Instruction(in)); i > 0 {
		use, ok := code[i-1].(*ssa.DebugRef)
		return !ok || use.X != in.X
	}
	return true
}

// stringToSlice copies s to a slice with no spare capacity.
func (t *thread) stringToSlice(dst []word, elem *layout, s string) {
	words := stringWords(s, elem)
	t.newSlice(dst, elem, words, len(words))
}

// newSlice takes elements of one word each.
func (t *thread) newSlice(dst []word, elem *layout, words []word, capacity int) {
	p := t.newVariable(elem, list, capacity)
	t.store(p, words)
	dst[0], dst[1], dst[2] = p, number(len(words)), number(capacity)
}

func (t *thread) sliceToString(elem *layout, p word, n int) (word, bool) {
	gathered, ok := t.gather(p, n)
	if !ok {
		return word{}, false
	}
	var text []byte
	for _, w := range t.unbox(gathered) {
		if elem.width == 8 {
			text = append(text, byte(t.bits(w)))
		} else {
			text = utf8.AppendRune(text, rune(t.bits(w)))
		}
	}
	return t.newString(string(text)), true
}

// checkCast allows a cast only to what lies at p, or to a type laid out alike.
func (t *thread) checkCast(p word, want *layout) {
	if t.isNil(p) || want.size == 0 {
		return
	}
	o, _ := t.deref(p)
	l, offset := o.layout, p.offset()
	if l.size > 0 {
		if want.shape == arrayShape && offset%l.size == 0 && offset+want.size <= o.size && castable(l, want.elem()) {
			return
		}
		for offset %= l.size; ; {
			if offset == 0 && castable(l, want) {
				return
			}
			inner, ok := l.within(offset)
			if !ok || inner.field != nil && offset == 0 && !l.startsWith(inner.field) {
				break
			}
			l, offset = inner.layout, offset-inner.start
		}
	}
	t.refuse("an unsafe cast from %s to %s is not modelled", o.layout, want)
}

// startsWith reports whether no padding comes before f.
func (l *layout) startsWith(f *field) bool {
	for i := range l.fields {
		if &l.fields[i] == f {
			break
		}
		if l.prog.source.Sizes.Sizeof(l.fields[i].layout.typ) > 0 {
			return false
		}
	}
	return true
}

func castable(a, b *layout) bool {
	switch {
	case types.IdenticalIgnoreTags(a.typ.Underlying(), b.typ.Underlying()):
		return true
	case a.isNumber() && b.isNumber():
		return a.width == b.width
	case b.atomic && b.size == 1:
		return castable(a, b.leaf(0).layout)
	}
	return a.shape == pointerShape && b.shape == unsafeShape || a.shape == unsafeShape && b.shape == pointerShape
}

func (c *compiler) makeInterface(in *ssa.MakeInterface) action {
	dst, l := c.reg(in), c.layout(in.X)
	from, to := c.words(in.X)
	return func(t *thread, r []word) { r[dst] = t.newBox(l, box, r[from:to]) }
}

func (c *compiler) typeAssert(in *ssa.TypeAssert) action {
	dst, x, want := c.reg(in), c.reg(in.X), c.prog.layout(in.AssertedType)
	end := dst + reg(want.size)
	return func(t *thread, r []word) {
		l, value := t.dynamic(r[x])
		ok := l == want
		if l != nil && want.shape == interfaceShape {
			ok, value = l.implements(want), r[x:]
		}
		switch {
		case ok:
			copy(r[dst:end], value)
		case in.CommaOk:
			clear(r[dst:end])
		case l == nil:
			t.throwError("interface conversion: interface is nil, not " + want.String())
		default:
			t.throwError("interface conversion: interface is " + l.String() + ", not " + want.String())
		}
		if in.CommaOk {
			r[end] = truth(ok)
		}
	}
}
