package machine

import (
	"fmt"
	"go/types"
	"regexp"
	"strings"
)

// typedVerb matches the verbs that print a type or an address.
var typedVerb = regexp.MustCompile(`%[-+ 0-9.]*(T|p|#[-+ 0-9.]*v)`)

// sprintf formats n interface values at p. It reports false if the thread stopped.
func (t *thread) sprintf(format string, p word, n int) (string, bool) {
	gathered, ok := t.gather(p, n)
	if !ok {
		return "", false
	}
	c := converter{t: t, exact: true}
	var operands []any
	for _, w := range t.unbox(gathered) {
		l, value := t.dynamic(w)
		operands = append(operands, c.convert(l, value, 0))
	}
	if c.stopped {
		return "", false
	}
	if verb := typedVerb.FindString(strings.ReplaceAll(format, "%%", "")); verb != "" && !c.exact {
		t.refuse("the verb %s is modelled only for int, float64, bool and string", verb)
	}
	return fmt.Sprintf(format, operands...), true
}

// converter turns interpreted values into ones that fmt prints the same way.
type converter struct {
	t       *thread
	stopped bool
	exact   bool // the types too are the same
}

func (c *converter) convert(l *layout, value []word, depth int) any {
	t := c.t
	if l == nil || c.stopped {
		return nil
	}
	c.exact = c.exact && (l.name == "int" || l.name == "float64" || l.name == "bool" || l.name == "string")
	if methods := types.NewMethodSet(l.typ); depth > 0 && (methods.Lookup(nil, "String") != nil || methods.Lookup(nil, "Error") != nil) {
		t.refuse("formatting a %s inside another value is not modelled", l)
	}
	switch l.shape {
	case boolShape:
		return t.bits(value[0]) != 0
	case intShape:
		return int(l.extend(t.bits(value[0])))
	case uintShape:
		return t.bits(value[0])
	case floatShape:
		if l.width == 32 {
			return float32(l.toFloat(t.bits(value[0])))
		}
		return t.float(value[0])
	case stringShape:
		return t.string(value[0])
	case interfaceShape:
		l, value = t.dynamic(value[0])
		return c.convert(l, value, depth+1)
	case sliceShape:
		n := t.int(value[1])
		return c.elements(l.elem(), c.load(value[0], n*l.elem().size), n, depth)
	case arrayShape:
		return c.elements(l.elem(), value, l.length, depth)
	case structShape:
		var r printedRecord
		for _, f := range l.fields {
			if !f.blank {
				r.names, r.values = append(r.names, f.name), append(r.values, c.convert(f.layout, value[f.offset:], depth+1))
			}
		}
		return r
	case pointerShape:
		if t.isNil(value[0]) {
			return nil
		}
		if depth == 0 && l.elem().shape == structShape {
			r, _ := c.convert(l.elem(), c.load(value[0], l.elem().size), 0).(printedRecord)
			r.prefix = "&"
			return r
		}
	}
	t.refuse("formatting a %s is not modelled", l)
	return nil
}

func (c *converter) load(p word, n int) []word {
	gathered, ok := c.t.gather(p, n)
	c.stopped = !ok
	return c.t.unbox(gathered)
}

func (c *converter) elements(elem *layout, words []word, n, depth int) any {
	if c.stopped {
		return nil
	}
	if elem.shape == uintShape && elem.width == 8 {
		bytes := make([]byte, n)
		for i := range bytes {
			bytes[i] = byte(c.t.bits(words[i]))
		}
		return bytes
	}
	items := make([]any, n)
	for i := range items {
		items[i] = c.convert(elem, words[i*elem.size:], depth+1)
	}
	return items
}

// printedRecord prints as a struct does.
type printedRecord struct {
	prefix string
	names  []string
	values []any
}

func (r printedRecord) Format(f fmt.State, verb rune) {
	fields := make([]string, len(r.values))
	for i, value := range r.values {
		if fields[i] = fmt.Sprintf(fmt.FormatString(f, verb), value); verb == 'v' && f.Flag('+') {
			fields[i] = r.names[i] + ":" + fields[i]
		}
	}
	fmt.Fprintf(f, "%s{%s}", r.prefix, strings.Join(fields, " "))
}
