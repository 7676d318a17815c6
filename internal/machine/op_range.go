package machine

import (
	"go/token"
	"slices"
	"unicode/utf8"

	"golang.org/x/tools/go/ssa"
)

// An iterator is two registers: a string and a position; or a copy of a map's
// entries and a position; or a map and a list of keys, each with whether it
// has been produced.
const iteratorWords = 2

func (c *compiler) startRange(in *ssa.Range) action {
	dst, x, l := c.reg(in), c.reg(in.X), c.layout(in.X)
	if l.shape == stringShape {
		return func(_ *thread, r []word) { r[dst], r[dst+1] = r[x], word{} }
	}
	m, anyOrder := newMapType(l), c.orderIsIrrelevant(in)
	return func(t *thread, r []word) {
		entries, ok := t.entries(r[x])
		if !ok {
			return
		}
		if anyOrder {
			r[dst], r[dst+1] = t.newBox(nil, raw, entries), word{}
			return
		}
		var keys []word
		for entry := range slices.Chunk(entries, m.stride) {
			if !t.equal(m.key, entry, entry) {
				t.refuse("ranging over a map with a NaN key is not modelled")
			}
			keys = append(append(keys, entry[:m.key.size]...), truth(false))
		}
		r[dst], r[dst+1] = r[x], t.newBox(nil, raw, keys)
	}
}

func (c *compiler) next(in *ssa.Next) action {
	dst, end := c.words(in)
	source := in.Iter.(*ssa.Range)
	iter, parts := c.reg(source), c.layout(in).fields
	// A key or value that the loop ignores has an invalid type.
	produce := func(r, key, value []word) {
		r[dst] = truth(true)
		for i, words := range [][]word{key, value} {
			if part := parts[i+1]; part.layout.shape != unmodelledShape {
				copy(r[dst+reg(part.offset):][:part.layout.size], words)
			}
		}
	}
	if in.IsString {
		return func(t *thread, r []word) {
			s, at := t.string(r[iter]), r[iter+1].offset()
			if clear(r[dst:end]); at < len(s) {
				char, size := utf8.DecodeRuneInString(s[at:])
				produce(r, []word{number(at)}, []word{number(int(char))})
				r[iter+1] = number(at + size)
			}
		}
	}
	m := newMapType(c.layout(source.X))
	if c.orderIsIrrelevant(source) {
		return func(t *thread, r []word) {
			entries, at := t.unbox(r[iter]), r[iter+1].offset()
			if clear(r[dst:end]); at < len(entries) {
				produce(r, entries[at:], entries[at+m.key.size:])
				r[iter+1] = number(at + m.stride)
			}
		}
	}
	return func(t *thread, r []word) {
		if entry, ok := m.nextInAnyOrder(t, r[iter], r[iter+1]); ok {
			if clear(r[dst:end]); entry != nil {
				produce(r, entry, entry[m.key.size:])
			}
		}
	}
}

// nextInAnyOrder chooses an entry that has not been produced. One added since
// the loop began may be skipped, as the language allows.
func (m *mapType) nextInAnyOrder(t *thread, header, progress word) (entry []word, ok bool) {
	entries, ok := t.entries(header)
	if !ok {
		return nil, false
	}
	keys, _ := t.deref(progress)
	stride := m.key.size + 1
	var candidates [][]word
	mayEnd := true
	for entry := range slices.Chunk(entries, m.stride) {
		at, known := m.find(t, keys.cells, entry, stride)
		if !known || keys.cells[at+m.key.size] == truth(false) {
			candidates = append(candidates, entry)
			mayEnd = mayEnd && !known
		}
	}
	if mayEnd {
		candidates = append(candidates, nil)
	}
	pick, ok := t.choose(len(candidates))
	if entry = candidates[pick]; !ok || entry == nil {
		return nil, ok
	}
	at, known := m.find(t, keys.cells, entry, stride)
	if !known {
		keys.cells = slices.Insert(keys.cells, at, append(slices.Clone(entry[:m.key.size]), word{})...)
		keys.size = len(keys.cells)
	}
	keys.cells[at+m.key.size] = truth(true)
	return entry, true
}

// orderIsIrrelevant recognises a loop that only stores or deletes the current
// key in one map. Its rounds commute, so one order stands for all.
func (c *compiler) orderIsIrrelevant(in *ssa.Range) bool {
	var next *ssa.Next
	for _, user := range *in.Referrers() {
		if n, ok := user.(*ssa.Next); ok {
			next = n
		}
	}
	if next == nil || len(next.Block().Succs) != 2 {
		return false
	}
	isKey := func(v ssa.Value) bool {
		part, ok := v.(*ssa.Extract)
		return ok && part.Tuple == next && part.Index == 1
	}
	head := next.Block()
	blocks := []*ssa.BasicBlock{head, head.Succs[0]}
	for i := 0; i < len(blocks); i++ {
		for _, succ := range blocks[i].Succs {
			if i > 0 && !slices.Contains(blocks, succ) {
				blocks = append(blocks, succ)
			}
		}
		if i > 0 && len(blocks[i].Succs) == 0 {
			return false // the loop can end early
		}
		for _, step := range blocks[i].Instrs {
			if c.live.needed[step] && step != next && !commutes(step, next, isKey) {
				return false
			}
		}
	}
	return !slices.Contains(blocks, head.Succs[1])
}

// commutes allows nothing that can panic, or touch memory, for one entry and not another.
func commutes(in ssa.Instruction, next *ssa.Next, isKey func(ssa.Value) bool) bool {
	switch in := in.(type) {
	case *ssa.Extract, *ssa.If, *ssa.Field, *ssa.MakeInterface, *ssa.ChangeType:
		return true
	case *ssa.BinOp:
		return !canPanic(in)
	case *ssa.FieldAddr:
		return !derivesFrom(in, next)
	case *ssa.UnOp:
		return in.Op != token.ARROW && (in.Op != token.MUL || !derivesFrom(in, next))
	case *ssa.MapUpdate:
		return isKey(in.Key) && !derivesFrom(in.Map, next)
	case *ssa.Call:
		b, ok := in.Call.Value.(*ssa.Builtin)
		return ok && b.Name() == "delete" && isKey(in.Call.Args[1]) && !derivesFrom(in.Call.Args[0], next)
	}
	return false
}

// derivesFrom reports whether v is computed from a loop's entry. The loop has no
// phi, so the search can stop at one.
func derivesFrom(v ssa.Value, next *ssa.Next) bool {
	in, ok := v.(ssa.Instruction)
	if _, isPhi := v.(*ssa.Phi); !ok || isPhi || !next.Block().Dominates(in.Block()) {
		return false
	}
	return v == next || slices.ContainsFunc(in.Operands(nil), func(operand *ssa.Value) bool { return derivesFrom(*operand, next) })
}
