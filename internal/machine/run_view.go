package machine

import (
	"go/token"
	"go/types"
	"slices"
	"strings"

	"golang.org/x/tools/go/ssa"

	"github.com/snapcheck/snapcheck/internal/process"
)

// Access describes one shared access in the source's terms.
type Access struct {
	Verb     string // read, write, or the name of the method, such as CompareAndSwap
	Register string
	Before   string // what the register held
	After    string
	Flags    process.Flags
	Wrote    bool
	Waited   bool
	Stack    []Frame // of the user's code, innermost first
}

// Frame is one active call.
type Frame struct {
	Function string
	Pos      token.Position
}

// Variable is a local variable and its value.
type Variable struct{ Name, Value string }

// Pending describes the access that a process stands before.
func (r *Run) Pending(p int) Access {
	t := r.threads[p]
	a := Access{Verb: t.verb(), Flags: t.pending.flags, Before: r.describeCell(t, t.target)}
	switch o, absent := t.target.object, t.absentChannel(a.Verb); {
	case absent != "":
		a.Register = absent
	case o.place != nil:
		a.Register = o.cellName(t.target.offset)
	case t.target.mine:
		a.Register = "new " + o.layout.name + o.suffix(t.target.offset)
	default:
		a.Register = o.layout.name + o.suffix(t.target.offset)
	}
	back := int32(0)
	for _, f := range slices.Backward(t.frames) {
		if f.fn.user && f.fn.code[f.pc-back].site != nil {
			a.Stack = append(a.Stack, Frame{baseName(f.fn.source), t.prog.position(f.fn.code[f.pc-back].site)})
		}
		back = 1
	}
	if len(a.Stack) == 0 {
		a.Stack = []Frame{{Function: t.operation.Method, Pos: t.prog.source.Fset.Position(t.operation.method.Pos())}}
	} else {
		a.Stack[0].Pos = r.Position(p) // a deferred call is shown at its defer statement
	}
	return a
}

// InWords returns a function that rewords the contents in a process's next
// access, where they are the machine's own numbers and not the user's.
func (r *Run) InWords(p int) func(content string) string {
	t := r.threads[p]
	if t.absentChannel(t.verb()) != "" {
		return func(string) string { return "nil" }
	}
	return t.lockWords()
}

// SameTarget reports whether two processes stand before accesses to one shared cell.
func (r *Run) SameTarget(p, q int) bool {
	a, b := r.threads[p].target, r.threads[q].target
	return a.shared && a.object == b.object && a.offset == b.offset
}

// verb names the pending access after the call that the user's code made.
func (t *thread) verb() string {
	if t.pending.flags&process.Plain != 0 {
		if t.pending.flags&process.Writes != 0 {
			return "write"
		}
		return "read"
	}
	f := t.top()
	switch in := f.fn.code[f.pc].source.(type) {
	case *ssa.Send:
		return "send"
	case *ssa.UnOp:
		return "receive"
	case *ssa.Select:
		return "select"
	case *ssa.Call:
		return in.Call.Value.Name()
	}
	name := f.fn.name
	for i := len(t.frames) - 1; i > 0 && !t.frames[i].fn.user; i-- {
		name = t.frames[i].fn.name
	}
	return name[:strings.IndexAny(name+"[", "[$")]
}

func (r *Run) reader(t *runner) func(p word) (word, bool) {
	return func(p word) (word, bool) {
		o, mine := t.deref(p)
		if p.offset() >= o.size {
			return word{}, true
		}
		return r.content(t, cell{object: o, offset: p.offset(), mine: mine}), true
	}
}

func (r *Run) describeCell(t *runner, c cell) string {
	return t.describeCell(c.object, c.offset, t.resolve(r.content(t, c)), r.reader(t))
}

// describeCell describes w as the content of one cell of o.
func (t *thread) describeCell(o *object, offset int, w word, read func(p word) (word, bool)) string {
	d := describer{t: t, read: read, brief: true, budget: 4 * briefElements}
	leaf := o.leaf(offset)
	l := leaf.layout
	status := t.status
	err := t.guarded(func() {
		switch {
		case o.site == headerSite && l.shape == mapShape:
			d.entries(newMapType(l), t.unbox(w))
		case o.site == headerSite:
			queue := t.unbox(w)
			d.list(queue[queueLength].offset(), func(i int) { d.value(l.elem(), queue[queueItems+i*l.elem().size:]) })
		case leaf.word > 0:
			d.value(t.prog.layout(types.Typ[types.Int]), []word{w})
		case l.shape == sliceShape && w.isPointer():
			array, _ := t.deref(w)
			d.value(l, []word{w, number((array.size - w.offset()) / max(l.elem().size, 1)), {}})
		case l.shape == sliceShape:
			d.write("nil")
		case l.shape == pointerShape && l.elem().shape == interfaceShape && w.isPointer() && isRaw(t, w): // a pool
			items := t.unbox(w)
			d.list(len(items), func(i int) { d.value(l.elem(), items[i:]) })
		default:
			d.value(l, []word{w})
		}
	})
	if t.status = status; err != nil {
		return "?"
	}
	return string(d.text)
}

func isRaw(t *thread, p word) bool {
	o, _ := t.deref(p)
	return o.role == raw
}

// Locals lists the variables of the user's functions that a process is in,
// outermost first. A variable of an outer call has its function's name in front.
func (r *Run) Locals(p int) []Variable {
	t := r.threads[p]
	var all []Variable
	innermost := true
	for i, f := range slices.Backward(t.frames) {
		if !f.fn.user || f.fn.liveness == nil {
			continue
		}
		pc := f.pc
		if i < len(t.frames)-1 {
			pc--
		}
		var variables []Variable
		for _, v := range f.fn.namedValues(pc) {
			span := f.fn.liveness.spans[v.value]
			l, words := t.prog.layout(v.value.Type()), t.stack[f.base+span.start:][:span.size]
			if len(words) < l.size || len(words) == 1 && t.resolve(words[0]) == r.world.root {
				continue
			}
			text := t.briefly(l, words, r.reader(t))
			if v.isAddress {
				text = strings.TrimPrefix(text, "&")
			}
			if !innermost {
				v.name = baseName(f.fn.source) + "." + v.name
			}
			variables = append(variables, Variable{v.name, text})
		}
		all, innermost = append(variables, all...), false
	}
	return all
}
