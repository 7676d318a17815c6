package machine

import (
	"golang.org/x/tools/go/ssa"
)

// maxSliceWords is where make panics, as it does past the address space.
const maxSliceWords = 1 << 45

func (c *compiler) alloc(in *ssa.Alloc) action {
	dst, l := c.reg(in), c.layout(in).elem()
	return func(t *thread, r []word) { r[dst] = t.newVariable(l, variable, 1) }
}

func (c *compiler) load(in *ssa.UnOp) action {
	x := c.reg(in.X)
	dst, end := c.words(in)
	if isStandardStream(in) {
		return c.unsupported("os.%s is modelled only as the first argument of fmt.Fprint", in.X.Name())
	}
	return func(t *thread, r []word) { t.load(r[dst:end], r[x]) }
}

func (c *compiler) store(in *ssa.Store) action {
	addr := c.reg(in.Addr)
	if f, ok := in.Addr.(*ssa.FieldAddr); ok && c.layout(f.X).elem().fields[f.Field].blank {
		return func(*thread, []word) {}
	}
	if size := c.layout(in.Val).size; size > maxDenseCells {
		if _, isZero := in.Val.(*ssa.Const); isZero {
			return func(t *thread, r []word) { t.zero(r[addr], size) }
		}
	}
	from, to := c.words(in.Val)
	return func(t *thread, r []word) { t.store(r[addr], r[from:to]) }
}

func (t *thread) nonNil(p word) word {
	if !p.isPointer() {
		t.deref(p)
	}
	return p
}

func (c *compiler) fieldAddr(in *ssa.FieldAddr) action {
	dst, x, f := c.reg(in), c.reg(in.X), c.layout(in.X).elem().fields[in.Field]
	if f.blank {
		return func(t *thread, r []word) { r[dst] = t.newVariable(f.layout, variable, 1) }
	}
	return func(t *thread, r []word) { r[dst] = t.nonNil(r[x]).plus(f.offset) }
}

// integer is an operand that is an index or a size.
type integer struct {
	reg    reg
	layout *layout
}

func (c *compiler) integer(v ssa.Value) integer {
	if v == nil {
		return integer{reg: noReg}
	}
	return integer{c.reg(v), c.layout(v)}
}

func (i integer) get(t *thread, r []word) int { return int(i.layout.extend(t.bits(r[i.reg]))) }

func (i integer) or(t *thread, r []word, absent int) int {
	if i.reg == noReg {
		return absent
	}
	return i.get(t, r)
}

func (i integer) below(t *thread, r []word, length int) int {
	n := i.get(t, r)
	if uint(n) >= uint(length) {
		t.throwRuntime("index out of range [%d] with length %d", n, length)
	}
	return n
}

func (c *compiler) indexAddr(in *ssa.IndexAddr) action {
	dst, x, i, stride := c.reg(in), c.reg(in.X), c.integer(in.Index), c.layout(in).elem().size
	if l := c.layout(in.X); l.shape == pointerShape {
		length := l.elem().length
		return func(t *thread, r []word) { r[dst] = t.nonNil(r[x]).plus(stride * i.below(t, r, length)) }
	}
	return func(t *thread, r []word) {
		at := i.below(t, r, t.int(r[x+1]))
		r[dst] = t.nonNil(r[x]).plus(stride * at)
	}
}

func (c *compiler) index(in *ssa.Index) action {
	x, i, l := c.reg(in.X), c.integer(in.Index), c.layout(in.X)
	dst, end := c.words(in)
	if l.shape == stringShape {
		return func(t *thread, r []word) {
			s := t.string(r[x])
			r[dst] = number(int(s[i.below(t, r, len(s))]))
		}
	}
	return func(t *thread, r []word) { copy(r[dst:end], r[x+(end-dst)*reg(i.below(t, r, l.length)):]) }
}

func (c *compiler) makeSlice(in *ssa.MakeSlice) action {
	dst, length, capacity, elem := c.reg(in), c.integer(in.Len), c.integer(in.Cap), c.layout(in).elem()
	limit := maxSliceWords / max(elem.size, 1)
	return func(t *thread, r []word) {
		n, m := length.get(t, r), capacity.get(t, r)
		if n < 0 || n > limit {
			t.throwRuntime("makeslice: len out of range")
		}
		if m < n || m > limit {
			t.throwRuntime("makeslice: cap out of range")
		}
		r[dst], r[dst+1], r[dst+2] = t.newVariable(elem, list, m), number(n), number(m)
	}
}

func (c *compiler) slice(in *ssa.Slice) action {
	dst, x, l := c.reg(in), c.reg(in.X), c.layout(in.X)
	low, high, limit := c.integer(in.Low), c.integer(in.High), c.integer(in.Max)
	bounds := func(t *thread, r []word, length, capacity int) (i, j, k int) {
		i, j, k = low.or(t, r, 0), high.or(t, r, length), limit.or(t, r, capacity)
		if i < 0 || i > j || j > k || k > capacity {
			t.throwRuntime("slice bounds out of range [%d:%d] with capacity %d", i, j, capacity)
		}
		return i, j, k
	}
	if l.shape == stringShape {
		return func(t *thread, r []word) {
			s := t.string(r[x])
			i, j, _ := bounds(t, r, len(s), len(s))
			r[dst] = t.newString(s[i:j])
		}
	}
	stride := c.layout(in).elem().size
	return func(t *thread, r []word) {
		p := r[x]
		var i, j, k int
		if l.shape == pointerShape {
			t.nonNil(p)
			i, j, k = bounds(t, r, l.elem().length, l.elem().length)
		} else {
			i, j, k = bounds(t, r, t.int(r[x+1]), t.int(r[x+2]))
		}
		if i > 0 && i < k {
			p = t.nonNil(p).plus(i * stride)
		}
		r[dst], r[dst+1], r[dst+2] = p, number(j-i), number(k-i)
	}
}

func (c *compiler) sliceToArrayPointer(in *ssa.SliceToArrayPointer) action {
	dst, x, length := c.reg(in), c.reg(in.X), c.layout(in).elem().length
	return func(t *thread, r []word) {
		if n := t.int(r[x+1]); n < length {
			t.throwRuntime("cannot convert slice with length %d to array or pointer to array with length %d", n, length)
		}
		r[dst] = r[x]
	}
}
