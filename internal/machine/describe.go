package machine

import (
	"go/types"
	"slices"
	"strconv"
	"strings"

	"github.com/snapcheck/snapcheck/internal/spec"
)

// describer writes values out deeply. Equal values get equal texts.
type describer struct {
	t *thread
	// read fetches a word of memory. It reports false if the thread stopped.
	read func(p word) (word, bool)
	// brief is for people: it names objects that have identity, cuts long
	// values short, and leaves the assumptions alone.
	brief bool

	text    []byte
	ints    []int64
	helpers []int
	path    []followed // the pointers being followed
	budget  int
	stopped bool
}

// followed has a type, since a struct and its first field have one address.
type followed struct {
	pointer word
	layout  *layout
}

const briefElements = 16

// describeResults reads what the results refer to, as it stands now.
func (t *thread) describeResults(results *layout, words, messages []word) (spec.Result, bool) {
	d := describer{t: t, budget: maxValueWords, read: func(p word) (word, bool) {
		_, w, ok := t.begin(p, peek, false)
		return w, ok
	}}
	failed := false
	for i, f := range results.fields {
		if i > 0 {
			d.write(", ")
		}
		failed = false
		if f.layout.shape == interfaceShape {
			l, _ := t.dynamic(words[f.offset])
			failed = l != nil && types.Implements(l.typ, errorInterface)
		}
		if failed {
			d.write("error(" + strconv.Quote(t.string(messages[i])) + ")")
		} else {
			d.value(f.layout, words[f.offset:])
		}
	}
	return spec.Result{Text: string(d.text), Ints: d.ints, Failed: failed, Helpers: d.helpers}, !d.stopped
}

// briefly describes a value for a trace, reading memory through read.
func (t *thread) briefly(l *layout, value []word, read func(p word) (word, bool)) string {
	d := describer{t: t, read: read, brief: true, budget: 4 * briefElements}
	if err := t.guarded(func() { d.value(l, value) }); err != nil {
		return "?"
	}
	return string(d.text)
}

// initialContent reads memory without regard to what other processes have written.
func (t *thread) initialContent(p word) (word, bool) {
	o, mine := t.deref(p)
	if p.offset() >= o.size {
		return word{}, true
	}
	return t.local(cell{object: o, offset: p.offset(), mine: mine}), true
}

func (t *thread) describePanic(value word) string {
	l, content := t.dynamic(value)
	if beginsWithMessage(l) && content[0].isPointer() {
		text, _ := t.initialContent(content[0])
		return t.prog.strings.text(text.bits)
	}
	if l.shape == stringShape && content[0].kind <= opaque {
		return t.prog.strings.text(content[0].bits)
	}
	return t.briefly(l, content, t.initialContent)
}

// beginsWithMessage recognises the errors of errors.New and fmt.Errorf.
func beginsWithMessage(l *layout) bool {
	return l.name == "*errors.errorString" || strings.HasPrefix(l.name, "*fmt.wrapError")
}

func (d *describer) write(s string) { d.text = append(d.text, s...) }

// bits returns a scalar without inspecting it, since it is only being handed over.
func (d *describer) bits(w word) uint64 {
	if w.kind == opaque {
		if w.ref != 0 {
			d.noteMark(w.ref)
		}
		return w.bits
	}
	return d.t.bits(w)
}

func (d *describer) value(l *layout, v []word) {
	if d.budget--; d.stopped {
		return
	}
	if d.budget < 0 && !d.brief {
		d.t.refuse("a result of more than %d words is past the limit", maxValueWords)
	}
	switch {
	case d.brief && (d.budget < 0 || l.shape < structShape && v[0].kind == poisoned):
		d.write("…")
	case d.brief && l.shape < structShape && v[0].kind == dropped:
		d.write("_")
	case l.shape == structShape:
		d.record(l, v)
	case l.shape == arrayShape:
		d.list(l.length, func(i int) { d.value(l.elem(), v[i*l.elem().size:]) })
	case l.shape == sliceShape:
		d.list(int(d.bits(v[1])), func(i int) { d.at(l.elem(), v[0].plus(i*l.elem().size)) })
	case l.shape == registerShape && l.elem().size == 1:
		d.value(l.elem(), v)
	case l.shape == registerShape && d.t.isNil(v[0]):
		d.value(l.elem(), make([]word, l.elem().size))
	case l.shape == registerShape:
		d.value(l.elem(), d.t.unbox(v[0]))
	case l.shape <= stringShape:
		d.scalar(l, d.bits(v[0]))
	case d.t.isNil(v[0]) && l.shape == mapShape:
		d.write("map[]")
	case d.t.isNil(v[0]):
		d.write("nil")
	default:
		d.reference(l, v[0])
	}
}

func (d *describer) scalar(l *layout, bits uint64) {
	switch l.shape {
	case boolShape:
		d.text, d.ints = strconv.AppendBool(d.text, bits != 0), append(d.ints, int64(bits))
	case intShape:
		d.text, d.ints = strconv.AppendInt(d.text, l.extend(bits), 10), append(d.ints, l.extend(bits))
	case uintShape:
		d.text, d.ints = strconv.AppendUint(d.text, bits, 10), append(d.ints, int64(bits))
	case floatShape:
		f := l.toFloat(bits)
		if d.text = strconv.AppendFloat(d.text, f+0, 'g', -1, int(l.width)); f == float64(int32(f)) {
			d.ints = append(d.ints, int64(f))
		}
	case stringShape:
		d.text = strconv.AppendQuote(d.text, d.t.prog.strings.text(bits))
	default:
		d.t.refuse("a result of type %s is not modelled", l)
	}
}

func (d *describer) record(l *layout, v []word) {
	if l.atomic && l.size == 1 {
		d.value(l.leaf(0).layout, v)
		return
	}
	d.write("{")
	start := len(d.text)
	for _, f := range l.fields {
		if !f.blank {
			if len(d.text) > start {
				d.write(" ")
			}
			d.write(f.name + ":")
			d.value(f.layout, v[f.offset:])
		}
	}
	d.write("}")
}

func (d *describer) list(n int, element func(i int)) {
	d.write("[")
	for i := 0; i < n && !d.stopped; i++ {
		if i > 0 {
			d.write(" ")
		}
		if d.brief && i == briefElements {
			d.write("…")
			break
		}
		element(i)
	}
	d.write("]")
}

// at describes the value that p points to.
func (d *describer) at(l *layout, p word) {
	if l.size > maxValueWords {
		d.t.refuse("a result of more than %d words is past the limit", maxValueWords)
	}
	var small [4]word
	words := small[:0]
	for i := 0; i < l.size && !d.stopped; i++ {
		w, ok := d.read(p.plus(i))
		words, d.stopped = append(words, w), !ok
	}
	d.value(l, words)
}

// reference describes a non-nil pointer, interface, map, channel or function.
func (d *describer) reference(l *layout, p word) {
	t := d.t
	if l.shape == funcShape || l.shape == chanShape {
		if !d.brief {
			t.refuse("a result that holds a %s cannot be compared; wrap the method with --with", l)
		}
		d.write(l.name)
		return
	}
	o, mine := t.deref(p)
	if l.shape == interfaceShape {
		if beginsWithMessage(o.layout) && !t.isNil(o.cells[0]) {
			d.write("error(")
			d.at(t.prog.layout(types.Typ[types.String]), o.cells[0])
			d.write(")")
			return
		}
		if o.layout.name == "int" || d.brief {
			d.value(o.layout, o.cells)
			return
		}
		d.write(o.layout.name + "(")
		d.value(o.layout, o.cells)
		d.write(")")
		return
	}
	if d.brief && !mine && o.place != nil && l.shape != mapShape {
		d.write("&" + o.addressName(p.offset(), l))
		return
	}
	if back := slices.Index(d.path, followed{t.resolve(p), l}); back >= 0 {
		d.write("^" + strconv.Itoa(len(d.path)-back))
		return
	}
	d.path = append(d.path, followed{t.resolve(p), l})
	switch l.shape {
	case mapShape:
		content, ok := d.read(p)
		if d.stopped = !ok; ok {
			d.entries(newMapType(l), t.unbox(content))
		}
	case unsafeShape:
		d.write("&")
		d.at(o.layout, p.plus(-p.offset()%max(o.layout.size, 1)))
	default:
		d.write("&")
		d.at(l.elem(), p)
	}
	d.path = d.path[:len(d.path)-1]
}

func (d *describer) entries(m *mapType, entries []word) {
	var texts []string
	start := len(d.text)
	for entry := range slices.Chunk(entries, m.stride) {
		d.value(m.key, entry)
		d.write(":")
		d.value(m.value, entry[m.key.size:])
		texts, d.text = append(texts, string(d.text[start:])), d.text[:start]
	}
	slices.Sort(texts)
	d.write("map[" + strings.Join(texts, " ") + "]")
}

// addressName names what a pointer of type l at an offset points to.
func (o *object) addressName(offset int, l *layout) string {
	switch {
	case o.size == 0 || offset >= o.size:
		return o.place.name
	case offset%o.layout.size != 0 || l.shape == pointerShape && l.elem().size < o.layout.size:
		return o.cellName(offset)
	case o.role == list:
		return o.place.name + "[" + strconv.Itoa(offset/o.layout.size) + "]"
	case o.place.name == "":
		return "object"
	}
	return o.place.name
}
