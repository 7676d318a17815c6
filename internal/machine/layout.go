package machine

import (
	"fmt"
	"go/types"
	"sync"
	"sync/atomic"

	"github.com/snapcheck/snapcheck/internal/load"
)

type shape uint8

const (
	unmodelledShape shape = iota
	boolShape
	intShape
	uintShape
	floatShape
	stringShape
	pointerShape
	unsafeShape
	mapShape       // points to one cell, which points to the entries
	chanShape      // points to one cell, which points to the queue
	funcShape      // a function's id, or a pointer to a closure
	interfaceShape // points to a box of the dynamic type
	registerShape  // a mem.Register: its value, boxed unless that is one word
	sliceShape     // pointer, length, capacity
	structShape    // also tuples
	arrayShape
)

// layout is how a type is spread over words. Blank fields take none.
type layout struct {
	id     int
	typ    types.Type
	name   string
	shape  shape
	size   int
	width  uint // of a number, in bits
	fields []field
	length int  // of an array
	atomic bool // a type of sync/atomic

	prog     *Program
	elemType types.Type
	elemOnce atomic.Pointer[layout]
	methods  sync.Map // *types.Func to *function
	fits     sync.Map // interface *layout to bool
}

type field struct {
	name     string
	offset   int
	layout   *layout
	blank    bool
	embedded bool
}

// elem is resolved late because types can be recursive.
func (l *layout) elem() *layout {
	e := l.elemOnce.Load()
	if e == nil {
		e = l.prog.layout(l.elemType)
		l.elemOnce.Store(e)
	}
	return e
}

func (l *layout) key() *layout { return l.prog.layout(l.typ.Underlying().(*types.Map).Key()) }

func (l *layout) isInteger() bool { return l.shape == intShape || l.shape == uintShape }

func (l *layout) isNumber() bool { return l.isInteger() || l.shape == floatShape }

func (l *layout) mask() uint64 { return ^uint64(0) >> (64 - l.width) }

// extend gives the 64-bit value of an integer.
func (l *layout) extend(bits uint64) int64 {
	if l.shape == intShape {
		return int64(bits<<(64-l.width)) >> (64 - l.width)
	}
	return int64(bits)
}

func (l *layout) String() string { return l.name }

func (p *Program) qualifier(pkg *types.Package) string {
	if pkg == p.source.Main.Pkg {
		return ""
	}
	return pkg.Name()
}

func (p *Program) layout(t types.Type) *layout {
	p.layoutMu.Lock()
	defer p.layoutMu.Unlock()
	return p.layoutLocked(t)
}

func (p *Program) layoutLocked(t types.Type) *layout {
	t = types.Default(types.Unalias(t))
	if l, ok := p.layoutOf.At(t).(*layout); ok {
		return l
	}
	l := &layout{typ: t, name: types.TypeString(t, p.qualifier), size: 1, prog: p}
	switch u := t.Underlying().(type) {
	case *types.Basic:
		p.describeBasic(l, u)
	case *types.Pointer:
		l.shape, l.elemType = pointerShape, u.Elem()
	case *types.Map:
		l.shape, l.elemType = mapShape, u.Elem()
	case *types.Chan:
		l.shape, l.elemType = chanShape, u.Elem()
	case *types.Signature:
		l.shape = funcShape
	case *types.Interface:
		l.shape = interfaceShape
	case *types.Slice:
		l.shape, l.elemType, l.size = sliceShape, u.Elem(), 3
	case *types.Array:
		l.shape, l.elemType, l.length = arrayShape, u.Elem(), int(u.Len())
		l.size = l.length * p.layoutLocked(u.Elem()).size
	case *types.Tuple:
		l.shape, l.size = structShape, 0
		for v := range u.Variables() {
			l.addField(field{name: v.Name(), layout: p.layoutLocked(v.Type())})
		}
	case *types.Struct:
		p.describeStruct(l, u)
	}
	l.id = p.layouts.add(l)
	p.layoutOf.Set(t, l)
	return l
}

func (p *Program) describeBasic(l *layout, b *types.Basic) {
	switch info := b.Info(); {
	case info&types.IsBoolean != 0:
		l.shape = boolShape
	case info&types.IsUnsigned != 0:
		l.shape = uintShape
	case info&types.IsInteger != 0:
		l.shape = intShape
	case info&types.IsFloat != 0:
		l.shape = floatShape
	case info&types.IsString != 0:
		l.shape = stringShape
	case b.Kind() == types.UnsafePointer:
		l.shape = unsafeShape
	}
	if l.isNumber() {
		l.width = uint(8 * p.source.Sizes.Sizeof(b))
	}
}

func (p *Program) describeStruct(l *layout, s *types.Struct) {
	if named, ok := l.typ.(*types.Named); ok && named.Obj().Pkg() != nil {
		path := named.Obj().Pkg().Path()
		l.atomic = path == "sync/atomic"
		if path == load.MemPath && named.Obj().Name() == "Register" {
			l.shape, l.elemType = registerShape, named.TypeArgs().At(0)
			return
		}
	}
	l.shape, l.size = structShape, 0
	for v := range s.Fields() {
		l.addField(field{name: v.Name(), layout: p.layoutLocked(v.Type()), blank: v.Name() == "_", embedded: v.Embedded()})
	}
	if l.size == 0 && p.source.Sizes.Sizeof(s) > 0 {
		l.size = 1 // all padding, but its elements in an array still have distinct addresses
	}
}

func (l *layout) addField(f field) {
	f.offset = l.size
	l.fields = append(l.fields, f)
	if !f.blank {
		l.size += f.layout.size
	}
}

// part is one level of the way from a value down to one of its words.
type part struct {
	layout *layout
	field  *field // nil for an element
	index  int
	start  int // offset of the part in its parent
}

// within finds the field or element that holds the word at offset.
func (l *layout) within(offset int) (part, bool) {
	switch l.shape {
	case arrayShape:
		if e := l.elem(); l.size > 0 {
			return part{layout: e, index: offset / e.size, start: offset - offset%e.size}, true
		}
	case structShape:
		for i := range l.fields {
			if f := &l.fields[i]; !f.blank && offset >= f.offset && offset < f.offset+f.layout.size {
				return part{layout: f.layout, field: f, start: f.offset}, true
			}
		}
	}
	return part{}, false
}

// leaf describes the word at an offset of a value.
type leaf struct {
	layout *layout
	word   int  // within a slice header
	atomic bool // meant for atomic access
}

func (l *layout) leaf(offset int) leaf {
	atomic := false
	for {
		atomic = atomic || l.atomic || l.shape == registerShape || l.shape == unsafeShape
		p, ok := l.within(offset)
		if !ok {
			return leaf{l, offset, atomic}
		}
		l, offset = p.layout, offset-p.start
	}
}

// path spells the selectors that lead to the word at offset, as the source would.
func (l *layout) path(offset int) string {
	path := ""
	for !l.atomic && !l.isLock() {
		p, ok := l.within(offset)
		if !ok {
			break
		}
		if p.field != nil {
			path += "." + p.field.name
		} else {
			path += fmt.Sprintf("[%d]", p.index)
		}
		l, offset = p.layout, offset-p.start
	}
	if l.shape == sliceShape {
		path += [...]string{"", ".len", ".cap"}[offset]
	}
	return path
}

func (l *layout) isLock() bool {
	named, ok := l.typ.(*types.Named)
	if !ok || named.Obj().Pkg() == nil || named.Obj().Pkg().Path() != "sync" {
		return false
	}
	return l.size == 1
}
