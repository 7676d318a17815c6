package machine

import (
	"fmt"
	"go/types"
	"slices"
	"strconv"

	"github.com/snapcheck/snapcheck/internal/load"
)

// operation is an Operation that is ready to be called.
type operation struct {
	Operation
	method *types.Func
	params []*layout
	driver *function
}

var errorInterface = types.Universe.Lookup("error").Type().Underlying().(*types.Interface)

func (p *Program) operation(object *load.Object, op Operation) *operation {
	selection := types.NewMethodSet(object.Type).Lookup(nil, op.Method)
	o := &operation{Operation: op, method: selection.Obj().(*types.Func)}
	signature := selection.Type().(*types.Signature)
	for param := range signature.Params().Variables() {
		o.params = append(o.params, p.layout(param.Type()))
	}
	results := p.layout(signature.Results())
	p.mu.Lock()
	defer p.mu.Unlock()
	if o.driver = p.driverOf[driverKey{object, op.Method}]; o.driver == nil {
		o.driver = p.driver(op.Method, results)
		p.driverOf[driverKey{object, op.Method}] = o.driver
	}
	return o
}

type driverKey struct {
	object *load.Object
	method string
}

// driver makes the frame that lies under a method. It receives the results,
// asks each error for its message, and describes them all.
func (p *Program) driver(name string, results *layout) *function {
	messages := reg(results.size) // a register for each result
	actions := []action{nil}      // the call itself is made by thread.call
	for i, f := range results.fields {
		if f.layout.shape != interfaceShape {
			continue
		}
		actions = append(actions, func(t *thread, r []word) {
			switch l, value := t.dynamic(r[f.offset]); {
			case l == nil || !types.Implements(l.typ, errorInterface):
			case l.shape == pointerShape && t.isNil(value[0]):
				r[messages+reg(i)] = t.prog.strings.word("<nil>") // its method might panic, through no fault of the operation
			default:
				t.enter(t.prog.method(l, errorInterface.Method(0)), value, messages+reg(i))
			}
		})
	}
	actions = append(actions, func(t *thread, r []word) {
		if result, ok := t.describeResults(results, r, r[messages:]); ok {
			t.pop()
			t.status, t.outcome.result = returned, result
		}
	})
	return p.native(name, results.size+len(results.fields), actions...)
}

// call starts an operation and runs it to its first stop.
func (t *thread) call(op *operation, args []int64) error {
	t.status, t.allocated = running, 0
	err := t.guarded(func() {
		receiver, words := t.world.receiver, []word{t.world.root}
		if receiver.shape == interfaceShape {
			var value []word
			receiver, value = t.dynamic(t.world.root)
			words = slices.Clone(value)
		}
		for i, param := range op.Params {
			value, isWritten := int64(t.process), param.Kind == Written
			if param.Kind != ProcessID {
				value, args = args[0], args[1:]
			}
			a := argument{op, value, isWritten && value != 0 && t.world.workload.Values.Range == 0}
			words = a.appendTo(words, t, op.params[i], 0)
		}
		t.push(op.driver, noReg)
		t.top().pc = 1
		t.enter(t.prog.method(receiver, op.method), words, 0)
	})
	if err != nil {
		return err
	}
	return t.run()
}

// argument builds a value of any plain type from one number. Every word of a
// record gets that number, so that a torn copy shows.
type argument struct {
	op     *operation
	value  int64
	opaque bool
}

const (
	maxArgumentDepth = 4
	sliceArgument    = 2 // elements
)

func (a argument) appendTo(words []word, t *thread, l *layout, depth int) []word {
	var w word
	switch {
	case depth > maxArgumentDepth:
		a.refuse(t, "a value of type %s cannot be made up", l)
	case l.shape == boolShape:
		return append(words, truth(a.value&1 == 1))
	case l.isInteger():
		if w.bits = uint64(a.value) & l.mask(); l.extend(w.bits) != a.value || l.shape == uintShape && a.value < 0 {
			a.refuse(t, "the argument %d does not fit in %s", a.value, l)
		}
	case l.shape == floatShape:
		w = l.fromFloat(float64(a.value))
	case l.shape == stringShape:
		if a.value != 0 {
			w = t.prog.strings.word(strconv.FormatInt(a.value, 10))
		}
	case l.shape == interfaceShape && l.typ.Underlying().(*types.Interface).Empty():
		inner := t.prog.layout(types.Typ[types.Int])
		return append(words, t.newBox(inner, box, a.appendTo(nil, t, inner, depth)))
	case l.shape == pointerShape:
		return append(words, a.variable(t, l.elem(), variable, 1, depth))
	case l.shape == sliceShape:
		return append(words, a.variable(t, l.elem(), list, sliceArgument, depth), number(sliceArgument), number(sliceArgument))
	case l.shape == arrayShape && l.size <= maxValueWords:
		for range l.length {
			words = a.appendTo(words, t, l.elem(), depth)
		}
		return words
	case l.shape == structShape && !l.atomic && !l.isLock():
		end := len(words) + l.size
		for _, f := range l.fields {
			if !f.blank {
				words = a.appendTo(words, t, f.layout, depth)
			}
		}
		return append(words, make([]word, end-len(words))...)
	default:
		a.refuse(t, "a value of type %s cannot be made up", l)
	}
	if a.opaque {
		w.kind = opaque
	}
	return append(words, w)
}

func (a argument) variable(t *thread, l *layout, r role, count, depth int) word {
	var content []word
	for range count {
		content = a.appendTo(content, t, l, depth+1)
	}
	p := t.newVariable(l, r, count)
	t.store(p, content)
	return p
}

func (a argument) refuse(t *thread, format string, args ...any) {
	t.fail(&Refusal{
		Pos:  t.prog.source.Fset.Position(a.op.method.Pos()),
		What: fmt.Sprintf("cannot call %s: %s; leave it out of --workload, or wrap it with --with", a.op.Method, fmt.Sprintf(format, args...)),
	})
}
