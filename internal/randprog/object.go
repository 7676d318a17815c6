package randprog

import (
	"fmt"
	"strings"
)

const (
	minLocations = 2
	maxLocations = 4
)

// object collects what the features contribute to one program.
type object struct {
	dice
	forever bool

	fields, globals, setup []string
	locations              int    // declared ones; allocated nodes come on top
	cells                  []cell // that any feature may read and write

	required    []fragment // each goes into some method
	optional    []fragment // padding
	localMethod bool       // one method has no shared access
}

// fragment is a run of statements that returns when run alone, and releases
// whatever it acquires. It may use o, pid, v and the result so far, r, which is
// never negative.
type fragment struct {
	code         string
	accesses     int  // when run alone, at most
	returnsSlice bool // so it must end its method
}

func lines(statements ...string) string { return strings.Join(statements, "\n") }

func (o *object) require(accesses int, statements ...string) {
	o.required = append(o.required, fragment{code: lines(statements...), accesses: accesses})
}

func (o *object) offer(accesses int, statements ...string) {
	o.optional = append(o.optional, fragment{code: lines(statements...), accesses: accesses})
}

// field declares a field that holds that many locations, and returns its selector.
func (o *object) field(typ string, locations int) string {
	name := fmt.Sprintf("f%d", len(o.fields))
	o.fields = append(o.fields, name+" "+typ)
	o.locations += locations
	return "o." + name
}

// declare adds a package-level declaration.
func (o *object) declare(text string) { o.globals = append(o.globals, text) }

// construct adds statements to New.
func (o *object) construct(statements ...string) { o.setup = append(o.setup, statements...) }

// value returns an int expression in 0..2 with no shared access.
func (o *object) value() string {
	return oneOf(o.dice, "0", "1", "1", "2", "2", "(pid+1)%3", "(pid+1)%3", "(r+1)%3", "(r+1)%3", "1+v&1")
}

// see folds a value into the result. Inside a loop that can spin, it is only
// safe on the way out.
func see(value string) string { return "r = 3*r + " + value }

// when returns an if statement.
func when(condition string, statements ...string) string {
	return lines("if "+condition+" {", lines(statements...), "}")
}

// loop returns a for statement.
func loop(condition string, statements ...string) string {
	return lines("for "+condition+" {", lines(statements...), "}")
}
