package machine

import (
	"go/token"
	"go/types"
	"slices"

	"golang.org/x/tools/go/ssa"
)

// Hashing code views a string as bytes to save a copy. Go forbids writing to
// such a view, so the two usual idioms are compiled as that copy.

// castsStringHeader recognises the cast in *(*[]byte)(unsafe.Pointer(&h)), where
// h is a struct of a string and a capacity.
func castsStringHeader(in *ssa.Convert) bool {
	inner, ok := in.X.(*ssa.Convert)
	if !ok || !types.Identical(in.Type(), types.NewPointer(types.NewSlice(types.Typ[types.Byte]))) {
		return false
	}
	pointer, ok := inner.X.Type().Underlying().(*types.Pointer)
	if !ok {
		return false
	}
	header, ok := pointer.Elem().Underlying().(*types.Struct)
	if !ok || header.NumFields() != 2 || header.Field(0).Type() != types.Typ[types.String] || header.Field(1).Type() != types.Typ[types.Int] {
		return false
	}
	// The cast reads the header, so nothing may come between it and the load.
	code := withoutDebugRefs(in.Block().Instrs)
	load, ok := code[slices.Index(code, ssa.Instruction(in))+1].(*ssa.UnOp)
	return ok && load.Op == token.MUL && soleUse(in) == load
}

func (c *compiler) castStringHeader(in *ssa.Convert) action {
	dst, x, slice := c.reg(in), c.reg(in.X), c.layout(in).elem()
	return func(t *thread, r []word) {
		header, view := make([]word, 2), make([]word, slice.size)
		if !t.load(header, r[x]) {
			return
		}
		s := t.string(header[0])
		if t.int(header[1]) != len(s) {
			t.refuse("a view of a string whose capacity is not its length is not modelled")
		}
		t.stringToSlice(view, slice.elem(), s)
		r[dst] = t.newVariable(slice, variable, 1)
		t.store(r[dst], view)
	}
}

// isSlicedStringData recognises the inner call of unsafe.Slice(unsafe.StringData(s), n).
// Its register holds the string itself.
func isSlicedStringData(v ssa.Value) bool {
	return callsBuiltin(v, "StringData") && callsBuiltin(soleUse(v), "Slice")
}

func (c *compiler) sliceStringData(in *ssa.Call) action {
	args := in.Call.Args
	dst, x, elem := c.reg(in), c.reg(args[0]), c.layout(in).elem()
	length := integer{c.reg(args[1]), c.layout(args[1])}
	return func(t *thread, r []word) {
		s, n := t.string(r[x]), length.get(t, r)
		if n < 0 || n > len(s) {
			t.refuse("unsafe.Slice outside the bounds of a string is not modelled")
		}
		t.stringToSlice(r[dst:], elem, s[:n])
	}
}

func callsBuiltin(v ssa.Value, name string) bool {
	call, ok := v.(*ssa.Call)
	if !ok {
		return false
	}
	b, ok := call.Call.Value.(*ssa.Builtin)
	return ok && b.Name() == name
}

// soleUse is the value computed by the only instruction that uses v, or nil.
func soleUse(v ssa.Value) ssa.Value {
	uses := withoutDebugRefs(*v.Referrers())
	if len(uses) != 1 {
		return nil
	}
	use, _ := uses[0].(ssa.Value)
	return use
}

func withoutDebugRefs(code []ssa.Instruction) []ssa.Instruction {
	return slices.DeleteFunc(slices.Clone(code), func(in ssa.Instruction) bool {
		_, isDebug := in.(*ssa.DebugRef)
		return isDebug
	})
}
