package fmt

import "internal/snapcheck/prim"

// parser reads directives. It refuses a malformed width, precision or index.
type parser struct {
	rest     string
	operands []any
	next     int
	indexed  bool
}

func (p *parser) skip(c byte) bool {
	found := p.rest != "" && p.rest[0] == c
	if found {
		p.rest = p.rest[1:]
	}
	return found
}

func (p *parser) require(wellFormed bool) {
	if !wellFormed {
		prim.Refuse("a format with a bad width, precision or operand index")
	}
}

// directive reads what follows a percent sign. The verb is -1 if there is none.
func (p *parser) directive() *directive {
	d, start := &directive{verb: -1}, p.rest
	for p.skip('#') || p.skip('0') || p.skip('+') || p.skip('-') || p.skip(' ') {
	}
	d.flags = start[:len(start)-len(p.rest)]
	if d.width, d.hasWidth = p.size(); d.width < 0 {
		d.flags, d.width = d.flags+"-", -d.width
	}
	if len(p.rest) > 1 && p.skip('.') {
		d.precision, _ = p.size()
		d.hasPrecision = true
		p.require(d.precision >= 0)
	}
	p.index()
	for _, d.verb = range p.rest {
		p.require(d.verb != '\uFFFD')
		p.rest = p.rest[len(string(d.verb)):]
		break
	}
	return d
}

func (p *parser) size() (n int, ok bool) {
	indexed := p.index()
	if !p.skip('*') {
		p.require(!indexed || p.rest != "" && p.rest[0] >= 'A' && p.rest[0] != '[')
		return p.number()
	}
	if p.next < len(p.operands) {
		n, ok = p.operands[p.next].(int)
	}
	p.require(ok && -1e6 <= n && n <= 1e6)
	p.next++
	return n, true
}

func (p *parser) index() bool {
	if !p.skip('[') {
		return false
	}
	n, _ := p.number()
	p.require(p.skip(']') && 1 <= n && n <= len(p.operands))
	p.next, p.indexed = n-1, true
	return true
}

func (p *parser) number() (n int, ok bool) {
	for ; p.rest != "" && '0' <= p.rest[0] && p.rest[0] <= '9'; p.rest = p.rest[1:] {
		n, ok = 10*n+int(p.rest[0]-'0'), true
		p.require(n <= 1e6)
	}
	return n, ok
}

// directive formats one operand, and is the State that a Formatter sees.
type directive struct {
	flags                  string
	width, precision       int
	hasWidth, hasPrecision bool
	verb                   rune
	written                string
	panicking              bool // the operand is the value of a method's panic
}

func (d *directive) Width() (int, bool)     { return d.width, d.hasWidth }
func (d *directive) Precision() (int, bool) { return d.precision, d.hasPrecision }

func (d *directive) Flag(c int) bool {
	for _, flag := range d.flags {
		if int(flag) == c {
			return true
		}
	}
	return false
}

func (d *directive) Write(b []byte) (int, error) { return d.WriteString(string(b)) }

func (d *directive) WriteString(s string) (int, error) {
	d.written += s
	return len(s), nil
}

// builtin formats an operand without calling its methods.
func (d *directive) builtin(verb rune, operand any) string {
	spelling := "%" + d.flags
	if d.hasWidth {
		spelling += prim.Format("%d", d.width)
	}
	if d.hasPrecision {
		spelling += prim.Format(".%d", d.precision)
	}
	return prim.Format(spelling+string(verb), operand)
}

func (d *directive) format(operand any) (text string) {
	verb, method := d.verb, ""
	defer func() {
		switch failure := recover(); {
		case failure == nil:
		case prim.IsNilPointer(operand):
			text = d.written + "<nil>"
		case d.panicking:
			panic(failure)
		default:
			inner := directive{verb: 'v', panicking: true}
			text = d.written + "%!" + string(verb) + "(PANIC=" + method + " method: " + inner.format(failure) + ")"
		}
	}()
	if f, ok := operand.(Formatter); ok && verb != 'T' && verb != 'p' && verb != 'w' {
		method = "Format"
		f.Format(d, verb)
		return d.written
	}
	if verb == 'v' && d.Flag('#') {
		if g, ok := operand.(GoStringer); ok {
			method = "GoString"
			return d.builtin('s', g.GoString())
		}
	} else if verb == 'v' || verb == 's' || verb == 'q' || verb == 'x' || verb == 'X' {
		switch operand := operand.(type) {
		case error:
			method = "Error"
			return d.builtin(verb, operand.Error())
		case Stringer:
			method = "String"
			return d.builtin(verb, operand.String())
		}
	}
	return d.builtin(verb, operand)
}
