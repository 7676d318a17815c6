package machine

import (
	"cmp"
	"fmt"
	"go/types"
	"go/version"

	"golang.org/x/tools/go/ssa"

	"github.com/snapcheck/snapcheck/internal/load"
)

// The registers at function.defers.
const (
	deferredCalls reg = iota // a list of raw objects: next, function, arguments
	panicValue
	panicSite
	deferRegisters = 3
)

// callee resolves a call to a function and its arguments. The arguments are
// valid until the thread's scratch space is used again.
type callee func(t *thread, r []word) (*function, []word)

func (c *compiler) callee(call *ssa.CallCommon) callee {
	args := c.flatten(call.Args)
	static := func(f *function) callee {
		return func(t *thread, r []word) (*function, []word) { return f, t.collect(r, args) }
	}
	if call.IsInvoke() {
		receiver := c.reg(call.Value)
		return func(t *thread, r []word) (*function, []word) {
			t.deref(r[receiver])
			l, value := t.dynamic(r[receiver])
			t.scratch = append(t.scratch[:0], value...)
			for _, i := range args {
				t.scratch = append(t.scratch, r[i])
			}
			return t.prog.method(l, call.Method), t.scratch
		}
	}
	if isIgnoredCall(call) {
		return static(c.prog.native(call.Value.Name(), len(args), func(t *thread, _ []word) { t.leave() }))
	}
	switch v := call.Value.(type) {
	case *ssa.Builtin:
		return static(c.builtin(v.Name(), call))
	case *ssa.Function:
		return static(c.prog.function(v))
	}
	value := c.reg(call.Value)
	return func(t *thread, r []word) (*function, []word) {
		t.collect(r, args)
		id := r[value]
		if id.isPointer() {
			closure := t.unbox(id)
			id, t.scratch = closure[0], append(t.scratch, closure[1:]...)
		}
		return t.prog.functions.at(t.int(id)), t.scratch
	}
}

func (t *thread) enter(f *function, args []word, result reg) {
	if f == nil {
		t.deref(word{})
	}
	if !f.entered.Load() && t.setup == nil {
		f.entered.Store(true)
	}
	copy(t.push(f, result), args)
}

func (c *compiler) call(in *ssa.Call) action {
	if b, ok := in.Call.Value.(*ssa.Builtin); ok {
		if run := c.inlineBuiltin(b.Name(), in); run != nil {
			return run
		}
	}
	if f, ok := in.Call.Value.(*ssa.Function); ok && isInitializer(f) {
		return func(*thread, []word) {} // the set-up runs packages in its own order
	}
	if isIgnoredCall(&in.Call) {
		return c.unsupported("the result of %s is not modelled", in.Call.Value.Name())
	}
	resolve := c.callee(&in.Call)
	dst, end := c.words(in)
	return func(t *thread, r []word) {
		f, args := resolve(t, r)
		clear(r[dst:end]) // live during the call, so a result from an earlier round must go
		t.enter(f, args, dst)
	}
}

func isInitializer(f *ssa.Function) bool { return f != nil && f.Synthetic == "package initializer" }

func (c *compiler) leave(in *ssa.Return) action {
	results := c.flatten(in.Results)
	if c.fn.defers == noReg {
		return func(t *thread, r []word) { t.leave(t.collect(r, results)...) }
	}
	// SSA omits RunDefers if only the body of a range over a function defers.
	// Unwinding with no panic makes the calls, and then reads the results again.
	f := c.fn
	return func(t *thread, r []word) {
		if r[f.defers+deferredCalls].isPointer() {
			t.top().pc = f.unwindPC
		} else {
			t.leave(t.collect(r, results)...)
		}
	}
}

func (c *compiler) closure(in *ssa.MakeClosure) action {
	dst, parts := c.reg(in), c.flatten(append([]ssa.Value{in.Fn}, in.Bindings...))
	return func(t *thread, r []word) { r[dst] = t.newBox(nil, raw, t.collect(r, parts)) }
}

func (c *compiler) deferCall(in *ssa.Defer) action {
	builtin, isBuiltin := in.Call.Value.(*ssa.Builtin)
	recovers := isBuiltin && builtin.Name() == "recover"
	resolve, handle, site := c.callee(&in.Call), noReg, c.site
	if in.DeferStack != nil {
		handle = c.reg(in.DeferStack)
	}
	return func(t *thread, r []word) {
		owner := t.top()
		if recovers && owner.result < noReg {
			t.refuse("defer recover() in a deferred function is not modelled")
		}
		if handle != noReg {
			owner = t.frameOf(r[handle])
		}
		list := &t.stack[owner.base+owner.fn.defers+deferredCalls]
		f, args := resolve(t, r)
		p, o := t.alloc(nil, raw, 3+len(args))
		o.cells[0] = *list
		if f != nil {
			o.cells[1] = f.word()
		}
		if site != nil {
			o.cells[2] = number(int(site.id))
		}
		copy(o.cells[3:], args)
		*list = p
	}
}

// frameHandle lets the body of a range over a function defer in the frame around it.
func (t *thread) frameHandle(i int) word { return number((t.process-constructorProcess)*maxFrames + i) }

func (t *thread) frameOf(handle word) *frame {
	i := t.int(handle) % maxFrames
	if handle != t.frameHandle(i) {
		t.refuse("defer in a loop body that another process runs is not modelled")
	}
	return &t.frames[i]
}

// callDeferred starts the latest deferred call, if there is one, and arranges
// for the current instruction to run again after it.
func (t *thread) callDeferred(list *word) bool {
	call := t.unbox(*list)
	if call == nil {
		return false
	}
	*list = call[0]
	t.top().pc--
	t.enter(t.prog.functions.at(t.int(call[1])), call[3:], noReg)
	t.top().result = deferredFrom(call[2].offset())
	return true
}

// deferredFrom is the frame.result of a deferred call. It is below noReg, and
// records the defer statement, which is where traces show the call.
func deferredFrom(site int) reg { return noReg - 1 - reg(site) }

func (c *compiler) runDefers() action {
	if c.fn.defers == noReg {
		return func(*thread, []word) {}
	}
	list := c.fn.defers + deferredCalls
	return func(t *thread, r []word) { t.callDeferred(&r[list]) }
}

// unwinding is where a frame goes when a panic passes through it.
func (c *compiler) unwinding() action {
	base, recovery := c.fn.defers, c.fn.source.Recover
	return func(t *thread, r []word) {
		value, site := r[base+panicValue], r[base+panicSite]
		switch {
		case t.callDeferred(&r[base+deferredCalls]):
		case value.isPointer():
			t.pop()
			t.unwind(value, t.prog.sites.at(site.offset()))
		default:
			t.top().pc = c.starts[recovery.Index]
		}
	}
}

// unwind passes a panic to the nearest frame that defers.
func (t *thread) unwind(value word, at *site) {
	for len(t.frames) > 0 {
		f := t.top()
		if t.setup != nil && isInitializer(f.fn.source) {
			t.fail(&Refusal{Pos: t.prog.position(at), What: "panic in an initialiser: " + t.describePanic(value), panicked: true})
		}
		if base := f.fn.defers; base != noReg {
			r := t.stack[f.base:]
			r[base+panicValue], r[base+panicSite], f.pc = value, number(int(at.id)), f.fn.unwindPC
			return
		}
		t.pop()
	}
	t.status, t.outcome.value, t.outcome.message, t.outcome.site = panicked, value, t.describePanic(value), at
}

// recovered implements recover, which works only directly in a deferred call.
func (t *thread) recovered() word {
	i := len(t.frames) - 1
	for i > 0 && t.frames[i].result >= noReg {
		if src := t.frames[i-1].fn.source; src == nil || src.Syntax() != nil {
			return word{}
		}
		i-- // called through a wrapper
	}
	if i == 0 {
		return word{}
	}
	f := t.frames[i-1]
	r := t.stack[f.base+f.fn.defers:]
	value := r[panicValue]
	r[panicValue], r[panicSite] = word{}, word{}
	return value
}

func (c *compiler) throw(in *ssa.Panic) action {
	x := c.reg(in.X)
	return func(t *thread, r []word) { t.throw(r[x]) }
}

func (t *thread) throw(value word) {
	if t.isNil(value) {
		if files := t.prog.source.Files; version.Compare(cmp.Or(files[len(files)-1].GoVersion, "go1.21"), "go1.21") < 0 {
			t.refuse("panic(nil) is not modelled before Go 1.21")
		}
		t.throwRuntime("panic called with nil argument")
	}
	panic(thrown{value, t.site()})
}

func (t *thread) throwRuntime(format string, args ...any) {
	t.throwError("runtime error: " + fmt.Sprintf(format, args...))
}

func (t *thread) throwError(message string) {
	typ := t.prog.source.SSA.ImportedPackage(load.PrimitivesPath).Type("RuntimeError").Type()
	t.throw(t.newBox(t.prog.layout(typ), box, []word{t.prog.strings.word(message)}))
}

// fatal ends the process with no chance to recover.
func (t *thread) fatal(message string) {
	at := t.site()
	t.frames, t.stack = t.frames[:0], t.stack[:0]
	panic(thrown{t.newBox(t.prog.layout(types.Typ[types.String]), box, []word{t.prog.strings.word(message)}), at})
}
