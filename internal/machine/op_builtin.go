package machine

import (
	"math"

	"golang.org/x/tools/go/ssa"
)

// inlineBuiltin compiles the built-ins that need no frame, and returns nil for the rest.
func (c *compiler) inlineBuiltin(name string, in *ssa.Call) action {
	dst, args := c.reg(in), in.Call.Args
	switch name {
	case "len", "cap":
		return c.length(name == "cap", dst, args[0])
	case "min", "max":
		return c.extreme(name == "max", dst, args)
	case "recover":
		return func(t *thread, r []word) { r[dst] = t.recovered() }
	case "ssa:deferstack":
		return func(t *thread, r []word) { r[dst] = t.frameHandle(len(t.frames) - 1) }
	case "ssa:wrapnilchk":
		x := c.reg(args[0])
		return func(t *thread, r []word) { r[dst] = t.nonNil(r[x]) }
	case "Sizeof":
		size := number(int(c.prog.source.Sizes.Sizeof(args[0].Type())))
		return func(_ *thread, r []word) { r[dst] = size }
	case "SliceData":
		return c.move(in, c.reg(args[0]))
	case "StringData":
		if isSlicedStringData(in) {
			return c.move(in, c.reg(args[0]))
		}
	case "Slice":
		if isSlicedStringData(args[0]) {
			return c.sliceStringData(in)
		}
	}
	return nil
}

func (c *compiler) length(capacity bool, dst reg, arg ssa.Value) action {
	x, l := c.reg(arg), c.layout(arg)
	switch l.shape {
	case sliceShape:
		if x++; capacity {
			x++
		}
		return func(_ *thread, r []word) { r[dst] = r[x] }
	case stringShape:
		return func(t *thread, r []word) { r[dst] = number(len(t.string(r[x]))) }
	case mapShape:
		stride := newMapType(l).stride
		return func(t *thread, r []word) {
			entries, _ := t.entries(r[x])
			r[dst] = number(len(entries) / stride)
		}
	case chanShape:
		field := queueLength
		if capacity {
			field = queueCapacity
		}
		return func(t *thread, r []word) {
			if r[dst] = number(0); !t.isNil(r[x]) {
				if _, queue, ok := t.begin(r[x], atomicRead, false); ok {
					r[dst] = t.unbox(queue)[field]
				}
			}
		}
	case pointerShape:
		l = l.elem()
	}
	return func(_ *thread, r []word) { r[dst] = number(l.length) }
}

func (c *compiler) extreme(greatest bool, dst reg, args []ssa.Value) action {
	regs, l := c.flatten(args), c.layout(args[0])
	pickFloat, sign := math.Min, -1
	if greatest {
		pickFloat, sign = math.Max, 1
	}
	return func(t *thread, r []word) {
		best := r[regs[0]]
		for _, i := range regs[1:] {
			if l.shape != floatShape {
				if t.compare(l, r[i], best) == sign {
					best = r[i]
				}
			} else if a, b := l.toFloat(t.bits(best)), l.toFloat(t.bits(r[i])); math.IsNaN(a) || math.IsNaN(b) {
				best = l.fromFloat(math.NaN())
			} else {
				best = l.fromFloat(pickFloat(a, b))
			}
		}
		r[dst] = best
	}
}

// builtin makes a function of a built-in that can stop midway, or be deferred.
func (c *compiler) builtin(name string, call *ssa.CallCommon) *function {
	words := len(c.flatten(call.Args))
	simple := func(body func(t *thread, r []word) bool) *function {
		return c.prog.native(name, words, func(t *thread, r []word) {
			if body(t, r) {
				t.leave()
			}
		})
	}
	if name == "recover" {
		return simple(func(*thread, []word) bool { return true })
	}
	l := c.layout(call.Args[0])
	switch name {
	case "append":
		return c.appendFunction(l.elem(), c.layout(call.Args[1]))
	case "copy":
		return c.copyFunction(l.elem(), c.layout(call.Args[1]))
	case "close":
		return simple(func(t *thread, r []word) bool { return t.closeChannel(r[0]) })
	case "delete":
		m := newMapType(l)
		return simple(func(t *thread, r []word) bool { return m.delete(t, r[0], r[1:]) })
	case "clear":
		return simple(func(t *thread, r []word) bool {
			if l.shape == mapShape {
				return t.isNil(r[0]) || t.editEntries(r[0], func([]word) []word { return nil })
			}
			return t.isNil(r[0]) || t.zero(r[0], t.int(r[1])*l.elem().size)
		})
	case "complex", "real", "imag":
		c.unsupported("complex numbers are not modelled")
	case "panic":
		return simple(func(t *thread, r []word) bool { t.throw(r[0]); return false })
	case "String":
		length := integer{1, c.layout(call.Args[1])}
		return c.prog.native(name, words, func(t *thread, r []word) {
			if s, ok := t.sliceToString(l.elem(), r[0], length.get(t, r)); ok {
				t.leave(s)
			}
		})
	}
	c.unsupported("unsafe.%s is not modelled", name)
	return nil
}

// The frame of append and copy. Each reads all that it needs before it writes
// anything, so that an action can safely be repeated after a stop.
const (
	targetReg   = 0
	sourceReg   = 3
	countReg    = 6
	gatheredReg = 7
	copyWords   = 8
)

// gatherSource reads up to limit elements of the second argument.
func gatherSource(elem, source *layout, limit func(t *thread, r []word) int) action {
	return func(t *thread, r []word) {
		if source.shape == stringShape {
			s := t.string(r[sourceReg])
			n := min(len(s), limit(t, r))
			r[countReg], r[gatheredReg] = number(n), t.newBox(nil, raw, stringWords(s[:n], elem))
			return
		}
		n := min(t.int(r[sourceReg+1]), limit(t, r))
		if gathered, ok := t.gather(r[sourceReg], n*elem.size); ok {
			r[countReg], r[gatheredReg] = number(n), gathered
		}
	}
}

func (t *thread) scatter(p word, offset int, gathered word) bool {
	words := t.unbox(gathered)
	return len(words) == 0 || t.store(t.nonNil(p).plus(offset), words)
}

func (c *compiler) copyFunction(elem, source *layout) *function {
	return c.prog.native("copy", copyWords,
		gatherSource(elem, source, func(t *thread, r []word) int { return t.int(r[targetReg+1]) }),
		func(t *thread, r []word) {
			if t.scatter(r[targetReg], 0, r[gatheredReg]) {
				t.leave(r[countReg])
			}
		})
}

func (c *compiler) appendFunction(elem, source *layout) *function {
	bytes, pointers := int(c.prog.source.Sizes.Sizeof(elem.typ)), hasPointers(elem.typ)
	return c.prog.native("append", copyWords,
		gatherSource(elem, source, func(*thread, []word) int { return math.MaxInt }),
		func(t *thread, r []word) {
			length, capacity := t.int(r[targetReg+1]), t.int(r[targetReg+2])
			if need := length + t.int(r[countReg]); need > capacity {
				if old, ok := t.gather(r[targetReg], length*elem.size); ok {
					capacity = grownCapacity(capacity, need, bytes, pointers)
					r[targetReg], r[targetReg+2] = t.newVariable(elem, list, capacity), number(capacity)
					t.scatter(r[targetReg], 0, old)
				}
			}
		},
		func(t *thread, r []word) {
			length := t.int(r[targetReg+1])
			if t.scatter(r[targetReg], length*elem.size, r[gatheredReg]) {
				t.leave(r[targetReg], number(length+t.int(r[countReg])), r[targetReg+2])
			}
		})
}
