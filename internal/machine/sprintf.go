package machine

import (
	"fmt"
	"go/types"
	"slices"
	"strings"
	"unicode/utf8"

	"github.com/snapcheck/snapcheck/internal/load"
)

// sprintf formats an interface value by one directive. It reports false if the
// thread stopped.
func (t *thread) sprintf(directive string, operand word) (string, bool) {
	p := printer{t: t, directive: directive}
	p.verb, _ = utf8.DecodeLastRuneInString(directive)
	l, value := t.dynamic(operand)
	switch {
	case p.verbIn(" #*+-.0123456789["): // the host would not read it as a verb
		t.refuse("the directive %s is not modelled", directive)
	case l == nil:
		p.host(nil)
	case !isPredeclared(l) && (p.verbIn("Tpw") || p.verb == 'v' && strings.Contains(directive, "#")):
		p.refuse(l)
	default:
		p.value(l, value, 0)
	}
	return string(p.text), !p.stopped
}

// printer walks a value as fmt does, and has the host's fmt write the scalars.
// The host knows only the predeclared types, so text that names another is refused.
type printer struct {
	t         *thread
	directive string
	verb      rune
	text      []byte
	stopped   bool
}

func isPredeclared(l *layout) bool {
	_, ok := l.typ.(*types.Basic)
	return ok
}

func (p *printer) verbIn(verbs string) bool { return strings.ContainsRune(verbs, p.verb) }

func (p *printer) write(s string) { p.text = append(p.text, s...) }

func (p *printer) host(value any) { p.text = fmt.Appendf(p.text, p.directive, value) }

func (p *printer) refuse(l *layout) {
	p.t.refuse("formatting a %s with %s is not modelled", l, p.directive)
}

func (p *printer) value(l *layout, v []word, depth int) {
	if p.stopped {
		return
	}
	if depth > 0 && l.shape != interfaceShape && p.callsMethod(l) {
		p.t.refuse("formatting a %s inside another value is not modelled", l)
	}
	switch l.shape {
	case boolShape:
		p.scalar(l, "tv", p.t.bits(v[0]) != 0)
	case intShape, uintShape:
		p.scalar(l, "bcdoOqxXUv", hostInteger(l, p.t.bits(v[0])))
	case floatShape:
		var f any = l.toFloat(p.t.bits(v[0]))
		if l.width == 32 {
			f = float32(l.toFloat(p.t.bits(v[0])))
		}
		p.scalar(l, "beEfFgGxXv", f)
	case stringShape:
		p.scalar(l, "sqxXv", p.t.string(v[0]))
	case interfaceShape:
		if l, v = p.t.dynamic(v[0]); l == nil {
			p.write("<nil>")
		} else {
			p.value(l, v, depth+1)
		}
	case sliceShape:
		n := p.t.int(v[1])
		if words, ok := p.load(v[0], n*l.elem().size); ok {
			p.elements(l.elem(), words, n, depth)
		}
	case arrayShape:
		p.elements(l.elem(), v, l.length, depth)
	case structShape:
		p.record(l, v, depth)
	case pointerShape:
		p.pointer(l, v[0], depth)
	default:
		p.t.refuse("formatting a %s is not modelled", l)
	}
}

// callsMethod reports whether fmt would let a value of this type describe itself.
func (p *printer) callsMethod(l *layout) bool {
	return types.NewMethodSet(l.typ).Lookup(nil, "Format") != nil || p.verbIn("sqxXv") && textMethod(l.typ) != nil
}

// scalar takes the verbs that suit l. With any other, fmt names the type.
func (p *printer) scalar(l *layout, verbs string, value any) {
	if !p.verbIn(verbs) && !isPredeclared(l) {
		p.refuse(l)
	}
	p.host(value)
}

func hostInteger(l *layout, bits uint64) any {
	return map[types.BasicKind]any{
		types.Int: int(bits), types.Int8: int8(bits), types.Int16: int16(bits), types.Int32: int32(bits), types.Int64: int64(bits),
		types.Uint: uint(bits), types.Uint8: uint8(bits), types.Uint16: uint16(bits), types.Uint32: uint32(bits), types.Uint64: bits,
		types.Uintptr: uintptr(bits),
	}[l.typ.Underlying().(*types.Basic).Kind()]
}

func (p *printer) load(address word, n int) ([]word, bool) {
	gathered, ok := p.t.gather(address, n)
	p.stopped = !ok
	return p.t.unbox(gathered), ok
}

func (p *printer) pointer(l *layout, address word, depth int) {
	switch elem := l.elem(); {
	case p.t.isNil(address):
		p.scalar(l, "bodxXv", (*int)(nil))
	case depth == 0 && (elem.shape == structShape || elem.shape == arrayShape || elem.shape == sliceShape):
		if words, ok := p.load(address, elem.size); ok {
			p.write("&")
			p.value(elem, words, depth+1)
		}
	default:
		p.t.refuse("formatting a %s is not modelled", l)
	}
}

func (p *printer) elements(elem *layout, words []word, n, depth int) {
	if elem.shape == uintShape && elem.width == 8 && p.verbIn("sqxX") {
		bytes := make([]byte, n)
		for i := range bytes {
			bytes[i] = byte(p.t.bits(words[i]))
		}
		p.host(bytes)
		return
	}
	p.write("[")
	for i := range n {
		if i > 0 {
			p.write(" ")
		}
		p.value(elem, words[i*elem.size:], depth+1)
	}
	p.write("]")
}

// otherFields lists the packages whose models do not have the real structs' fields.
var otherFields = []string{"errors", "fmt", "log", "sort", "sync", "sync/atomic", "time", load.MemPath}

func (p *printer) record(l *layout, v []word, depth int) {
	if s := l.typ.Underlying().(*types.Struct); s.NumFields() > 0 && slices.Contains(otherFields, s.Field(0).Pkg().Path()) {
		p.t.refuse("formatting a %s is not modelled", l)
	}
	p.write("{")
	for i, f := range l.fields {
		if i > 0 {
			p.write(" ")
		}
		if p.verb == 'v' && strings.Contains(p.directive, "+") {
			p.write(f.name + ":")
		}
		if f.blank {
			p.t.charge(f.layout.size)
			p.value(f.layout, make([]word, f.layout.size), depth+1)
		} else {
			p.value(f.layout, v[f.offset:], depth+1)
		}
	}
	p.write("}")
}
