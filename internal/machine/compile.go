package machine

import (
	"fmt"
	"go/ast"
	"go/constant"
	"go/token"
	"go/types"
	"math"
	"slices"

	"golang.org/x/tools/go/ssa"
)

// maxValueWords limits a value that is copied as a whole. Variables may be larger.
const maxValueWords = 1 << 16

// compiler turns one SSA function into actions over a frame of words.
type compiler struct {
	prog      *Program
	fn        *function
	live      *liveness
	constants map[ssa.Value]reg
	starts    []int32 // pc by block
	current   ssa.Instruction
	site      *site
}

// unsupported abandons the compilation of one instruction. It is reported only
// if the instruction runs.
type unsupported string

func (c *compiler) unsupported(format string, args ...any) action {
	panic(unsupported(fmt.Sprintf(format, args...)))
}

func refusing(what string) action {
	return func(t *thread, _ []word) { t.refuse("%s", what) }
}

func (p *Program) compile(f *function) {
	src := f.source
	if p.defineIntrinsic(f) {
		return
	}
	if pkg := p.source.SSA.Package(packageOf(src)); pkg != nil {
		pkg.Build()
	}
	if len(src.Blocks) == 0 {
		f.user = false
		f.define(p.parameterWords(src.Signature), refusing(qualifiedName(src)+" is not modelled"))
		return
	}
	c := &compiler{prog: p, fn: f, constants: map[ssa.Value]reg{}, starts: make([]int32, len(src.Blocks))}
	c.live = &liveness{slice: p.slice(src), blocks: inCompiledOrder(src, f.user), spans: map[ssa.Value]span{}}
	f.liveness = c.live
	c.assignRegisters()
	c.live.solve(src)
	for _, b := range src.Blocks {
		c.starts[b.Index] = int32(len(f.code))
		for i, in := range c.live.blocks[b.Index] {
			_, phi := in.(*ssa.Phi)
			if c.live.needed[in] && !phi || i == len(b.Instrs)-1 {
				c.emit(in)
			}
		}
	}
	if f.defers != noReg {
		f.unwindPC = int32(len(f.code))
		f.code = append(f.code, instruction{run: c.unwinding(), site: c.site})
	}
}

func (p *Program) parameterWords(sig *types.Signature) int {
	words := p.layout(sig.Params()).size
	if sig.Recv() != nil {
		words += p.layout(sig.Recv().Type()).size
	}
	return words
}

func (c *compiler) reserve(size int) reg {
	start := reg(len(c.fn.template))
	c.fn.template = append(c.fn.template, make([]word, size)...)
	return start
}

func (c *compiler) assignRegisters() {
	assign := func(v ssa.Value) {
		size := iteratorWords
		if _, isRange := v.(*ssa.Range); !isRange {
			size = c.layout(v).size
		}
		if size > maxValueWords {
			size = 0 // every instruction that uses it is refused
		}
		c.live.spans[v] = span{c.reserve(size), size, len(c.live.order)}
		c.live.order = append(c.live.order, v)
	}
	src := c.fn.source
	for _, v := range src.Params {
		assign(v)
	}
	for _, v := range src.FreeVars {
		assign(v)
	}
	for _, b := range src.Blocks {
		for _, in := range b.Instrs {
			if v, ok := in.(ssa.Value); ok && c.live.needed[in] {
				assign(v)
			}
		}
	}
	if src.Recover != nil { // it defers, if only in the body of a range over a function
		c.fn.defers = c.reserve(deferRegisters)
	}
}

func (c *compiler) emit(in ssa.Instruction) {
	c.current = in
	if pos := positionOf(in); c.fn.user && pos.IsValid() && (c.site == nil || c.site.pos != pos) {
		c.site = c.prog.newSite(pos)
	}
	c.fn.code = append(c.fn.code, instruction{run: c.tryInstruction(in), source: in, site: c.site})
}

// positionOf borrows the position of a neighbour for an implicit instruction.
func positionOf(in ssa.Instruction) token.Pos {
	if in.Pos().IsValid() {
		return in.Pos()
	}
	if load, ok := in.(*ssa.UnOp); ok {
		switch load.X.(type) {
		case *ssa.FieldAddr, *ssa.IndexAddr:
			if load.X.Pos().IsValid() {
				return load.X.Pos()
			}
		}
	}
	for _, next := range in.Block().Instrs[slices.Index(in.Block().Instrs, in):] {
		if next.Pos().IsValid() {
			return next.Pos()
		}
	}
	if b := in.Block(); len(b.Succs) == 1 && b.Succs[0] == b {
		return endlessLoopPosition(b)
	}
	return token.NoPos
}

// endlessLoopPosition places a block that jumps to itself. SSA keeps no position
// for an empty one, so that takes the function's, unless only one loop can be it.
func endlessLoopPosition(b *ssa.BasicBlock) token.Pos {
	for _, in := range b.Instrs {
		if _, isPhi := in.(*ssa.Phi); !isPhi && in.Pos().IsValid() {
			return in.Pos()
		}
	}
	var loops []token.Pos
	if syntax := b.Parent().Syntax(); syntax != nil {
		for node := range ast.Preorder(syntax) {
			if loop, ok := node.(*ast.ForStmt); ok && len(loop.Body.List) == 0 {
				loops = append(loops, loop.For)
			}
		}
	}
	if len(loops) == 1 {
		return loops[0]
	}
	return b.Parent().Pos()
}

func (c *compiler) tryInstruction(in ssa.Instruction) (run action) {
	defer func() {
		switch r := recover().(type) {
		case nil:
		case unsupported:
			run = refusing(string(r))
		default:
			run = refusing(fmt.Sprintf("internal error in compiling %s: %v", in, r))
		}
	}()
	return c.instruction(in)
}

func (c *compiler) layout(v ssa.Value) *layout { return c.prog.layout(v.Type()) }

// reg returns the first register of a value.
func (c *compiler) reg(v ssa.Value) reg {
	if _, isRange := v.(*ssa.Range); !isRange && c.layout(v).size > maxValueWords {
		c.unsupported("copying a %s is past the limit of %d words in one value", c.layout(v), maxValueWords)
	}
	if g, ok := v.(*ssa.Global); ok && c.prog.source.Linked[g.String()] != "" {
		c.unsupported("%s is set by %s, which is not modelled", g.Name(), c.prog.source.Linked[g.String()])
	}
	if s, ok := c.live.spans[v]; ok {
		return s.start
	}
	r, ok := c.constants[v]
	if !ok {
		r = c.reserve(c.layout(v).size)
		switch v := v.(type) {
		case *ssa.Const:
			if v.Value != nil {
				c.fn.template[r] = c.constant(v)
			}
		case *ssa.Function:
			c.fn.template[r] = c.prog.function(v).word()
		case *ssa.Global:
			c.fn.template[r] = c.prog.global(v)
		}
		c.constants[v] = r
	}
	return r
}

// words returns the registers of a value as a half-open range.
func (c *compiler) words(v ssa.Value) (from, to reg) {
	from = c.reg(v)
	return from, from + reg(c.layout(v).size)
}

// flatten lists the registers of several values.
func (c *compiler) flatten(values []ssa.Value) []reg {
	var regs []reg
	for _, v := range values {
		for from, to := c.words(v); from < to; from++ {
			regs = append(regs, from)
		}
	}
	return regs
}

func (c *compiler) constant(v *ssa.Const) word {
	switch l := c.layout(v); l.shape {
	case boolShape:
		return truth(constant.BoolVal(v.Value))
	case intShape:
		return word{bits: uint64(v.Int64()) & l.mask()}
	case uintShape:
		return word{bits: v.Uint64()}
	case floatShape:
		if l.width == 32 {
			f, _ := constant.Float32Val(constant.ToFloat(v.Value))
			return word{bits: uint64(math.Float32bits(f))}
		}
		return l.fromFloat(v.Float64())
	case stringShape:
		if v.Value.Kind() == constant.String {
			return c.prog.strings.word(constant.StringVal(v.Value))
		}
		return c.prog.strings.word(string(rune(v.Int64())))
	}
	c.unsupported("values of type %s are not modelled", v.Type())
	return word{}
}

func (c *compiler) instruction(in ssa.Instruction) action {
	switch in := in.(type) {
	case *ssa.Jump:
		return c.jump(in.Block(), 0, nil)
	case *ssa.If:
		return c.branch(in)
	case *ssa.Return:
		return c.leave(in)
	case *ssa.Call:
		return c.call(in)
	case *ssa.Defer:
		return c.deferCall(in)
	case *ssa.RunDefers:
		return c.runDefers()
	case *ssa.Panic:
		return c.throw(in)
	case *ssa.MakeClosure:
		return c.closure(in)
	case *ssa.BinOp:
		return c.binary(in)
	case *ssa.UnOp:
		return c.unary(in)
	case *ssa.Convert:
		return c.convert(in)
	case *ssa.ChangeType:
		return c.move(in, c.reg(in.X))
	case *ssa.ChangeInterface:
		return c.move(in, c.reg(in.X))
	case *ssa.Extract:
		return c.move(in, c.reg(in.Tuple)+reg(c.layout(in.Tuple).fields[in.Index].offset))
	case *ssa.Field:
		return c.move(in, c.reg(in.X)+reg(c.layout(in.X).fields[in.Field].offset))
	case *ssa.MakeInterface:
		return c.makeInterface(in)
	case *ssa.TypeAssert:
		return c.typeAssert(in)
	case *ssa.Alloc:
		return c.alloc(in)
	case *ssa.Store:
		return c.store(in)
	case *ssa.FieldAddr:
		return c.fieldAddr(in)
	case *ssa.IndexAddr:
		return c.indexAddr(in)
	case *ssa.Index:
		return c.index(in)
	case *ssa.MakeSlice:
		return c.makeSlice(in)
	case *ssa.Slice:
		return c.slice(in)
	case *ssa.SliceToArrayPointer:
		return c.sliceToArrayPointer(in)
	case *ssa.MakeMap:
		return c.makeMap(in)
	case *ssa.Lookup:
		return c.lookup(in)
	case *ssa.MapUpdate:
		return c.mapUpdate(in)
	case *ssa.Range:
		return c.startRange(in)
	case *ssa.Next:
		return c.next(in)
	case *ssa.MakeChan:
		return c.makeChan(in)
	case *ssa.Send:
		return c.send(in)
	case *ssa.Select:
		return c.selectCase(in)
	case *ssa.Go:
		return c.unsupported("the go statement is not modelled: the workload's processes are the only goroutines")
	}
	return c.unsupported("the instruction %s is not modelled", in)
}

func (c *compiler) move(v ssa.Value, src reg) action {
	dst, end := c.words(v)
	if end == dst+1 {
		return func(_ *thread, r []word) { r[dst] = r[src] }
	}
	return func(_ *thread, r []word) { copy(r[dst:end], r[src:]) }
}

// jump follows an edge, and assigns the phis at its end all at once.
func (c *compiler) jump(from *ssa.BasicBlock, arm int, b *branch) action {
	to := from.Succs[arm]
	var phis, sources []ssa.Value
	for _, in := range to.Instrs {
		if phi, ok := in.(*ssa.Phi); ok && c.live.needed[phi] {
			phis, sources = append(phis, phi), append(sources, phi.Edges[slices.Index(to.Preds, from)])
		}
	}
	dst, src := c.flatten(phis), c.flatten(sources)
	target, backward := &c.starts[to.Index], to.Index <= from.Index
	return func(t *thread, r []word) {
		if len(dst) == 1 {
			r[dst[0]] = r[src[0]]
		} else if len(dst) > 1 {
			for i, w := range t.collect(r, src) {
				r[dst[i]] = w
			}
		}
		if b != nil && !b.taken.Load() && t.setup == nil {
			b.taken.Store(true)
		}
		t.top().pc = *target
		if backward {
			t.loop()
		}
	}
}

func (c *compiler) branch(in *ssa.If) action {
	if !c.live.needed[in] {
		return c.jump(in.Block(), c.live.exits[in], nil)
	}
	arms := []*branch{{source: in, arm: 0}, {source: in, arm: 1}}
	c.fn.coverage = append(c.fn.coverage, arms...)
	cond, yes, no := c.reg(in.Cond), c.jump(in.Block(), 0, arms[0]), c.jump(in.Block(), 1, arms[1])
	return func(t *thread, r []word) {
		if t.bits(r[cond]) != 0 {
			yes(t, r)
		} else {
			no(t, r)
		}
	}
}

// collect copies registers to scratch space, which is valid until the next call.
func (t *thread) collect(r []word, regs []reg) []word {
	t.scratch = t.scratch[:0]
	for _, i := range regs {
		t.scratch = append(t.scratch, r[i])
	}
	return t.scratch
}
