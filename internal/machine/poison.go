package machine

import (
	"go/types"

	"golang.org/x/tools/go/ssa"
)

// skipFailed abandons the instruction of a package initialiser that failed, and
// poisons what it might have set. It reports whether the initialiser can go on.
func (t *thread) skipFailed(pkg *ssa.Package, cause error) bool {
	const initialiser = 1 // its frame
	if len(t.frames) > initialiser && (len(t.frames) > initialiser+1 || t.status == running || t.status == waiting) {
		for len(t.frames) > initialiser+1 {
			t.pop()
		}
		f := t.top()
		switch in := f.fn.code[f.pc-1].source.(type) {
		case *ssa.If, *ssa.Jump:
		default:
			t.poisonEffects(in, cause)
			t.log = t.log[:0]
			return true
		}
	}
	p := newPoisoner(t, cause)
	p.code(pkg.Func("init"))
	for _, member := range pkg.Members {
		if g, ok := member.(*ssa.Global); ok {
			p.global(g)
		}
	}
	return false
}

func (t *thread) poisonEffects(in ssa.Instruction, cause error) {
	f := t.top()
	registers := func(v ssa.Value) []word {
		s := f.fn.liveness.spans[v]
		return t.stack[f.base+s.start:][:s.size]
	}
	// The first failure in a chain is the one that the user can act on.
	for _, operand := range in.Operands(nil) {
		if r := registers(*operand); len(r) > 0 && r[0].kind == poisoned {
			cause = t.prog.failures.at(int(r[0].ref))
		}
	}
	p := newPoisoner(t, cause)
	for _, operand := range in.Operands(nil) {
		if r := registers(*operand); len(r) > 0 {
			p.value(t.prog.layout((*operand).Type()), r)
		}
		if !onlyReads(in) {
			p.mentioned(*operand)
		}
	}
	if v, ok := in.(ssa.Value); ok {
		poison := word{kind: poisoned, ref: int32(t.prog.failures.add(cause))}
		for i, r := 0, registers(v); i < len(r); i++ {
			r[i] = poison
		}
	}
}

// poisoner marks all that skipped code could have changed: the memory that it can
// reach, and what is mentioned by any function or method that it can reach.
type poisoner struct {
	*thread
	cause     error
	objects   map[*object]bool
	functions map[*ssa.Function]bool
}

func newPoisoner(t *thread, cause error) *poisoner {
	return &poisoner{t, cause, map[*object]bool{}, map[*ssa.Function]bool{}}
}

func (p *poisoner) mentioned(v ssa.Value) {
	switch v := v.(type) {
	case *ssa.Global:
		p.global(v)
	case *ssa.Function:
		if !isInitializer(v) {
			p.code(v)
		}
	}
}

func (p *poisoner) code(f *ssa.Function) {
	// Standard packages guard their own state, and much of it is tables that they only
	// read. They can call only the code that they are given.
	if f == nil || p.functions[f] || !p.prog.isUser[packageOf(f)] && !isWrapper(f) {
		return
	}
	p.functions[f] = true
	if pkg := p.prog.source.SSA.Package(packageOf(f)); pkg != nil {
		pkg.Build()
	}
	for _, b := range f.Blocks {
		for _, in := range b.Instrs {
			if _, isDebug := in.(*ssa.DebugRef); isDebug || onlyReads(in) {
				continue
			}
			if boxing, ok := in.(*ssa.MakeInterface); ok {
				p.methods(boxing.X.Type())
			}
			for _, operand := range in.Operands(nil) {
				p.mentioned(*operand)
			}
		}
	}
}

func (p *poisoner) methods(dynamic types.Type) {
	program := p.prog.source.SSA
	for method := range program.MethodSets.MethodSet(dynamic).Methods() {
		p.code(program.MethodValue(method))
	}
}

func (p *poisoner) global(g *ssa.Global) {
	if p.setup.started[g.Pkg] {
		p.word(nil, p.setupGlobal(p.prog.global(g).ref))
	}
}

func (p *poisoner) value(l *layout, words []word) {
	for i, w := range words[:min(len(words), l.size)] {
		p.word(l.leaf(i).layout, w)
	}
}

// word follows one word. Its layout l may be nil for an address.
func (p *poisoner) word(l *layout, w word) {
	if l != nil && l.shape == registerShape && l.elem().size == 1 {
		l = l.elem().leaf(0).layout
	}
	switch {
	case w.kind == global:
		p.global(p.prog.globals.at(int(w.ref)))
	case w.kind == private:
		p.object(l, p.heap[w.ref])
	case w.kind == scalar && w.bits != 0 && l != nil && l.shape == funcShape:
		p.code(p.prog.functions.at(int(w.bits)).source)
	}
}

// object is given the layout of the word that led to it, since a raw one has none.
func (p *poisoner) object(from *layout, o *object) {
	// An error of errors.New never changes, and many tables share one.
	if p.objects[o] || o.layout != nil && o.layout.name == "errors.errorString" {
		return
	}
	if p.objects[o] = true; o.addressable() && o.failure == nil {
		o.failure = p.cause
	}
	switch {
	case o.role != raw:
		if o.role == box {
			p.methods(o.layout.typ)
		}
		o.each(func(offset int, w word) { p.word(o.leaf(offset).layout, w) })
	case from != nil && from.shape == funcShape:
		f, bound := p.prog.functions.at(o.cells[0].offset()).source, o.cells[1:]
		p.code(f)
		for _, v := range f.FreeVars {
			l := p.prog.layout(v.Type())
			p.value(l, bound)
			bound = bound[l.size:]
		}
	case from != nil && from.shape == mapShape:
		for m, at := newMapType(from), 0; at < len(o.cells); at += m.stride {
			p.value(m.key, o.cells[at:])
			p.value(m.value, o.cells[at+m.key.size:])
		}
	case from != nil && from.shape == chanShape:
		for at := queueItems; at < len(o.cells); at += from.elem().size {
			p.value(from.elem(), o.cells[at:])
		}
	default:
		o.each(func(_ int, w word) { p.word(nil, w) })
	}
}
