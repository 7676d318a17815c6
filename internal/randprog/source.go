package randprog

import (
	"fmt"
	"go/format"
	"path"
	"regexp"
	"strconv"
	"strings"
)

var (
	importable = []string{"runtime", "sync", "sync/atomic", "unsafe", "github.com/snapcheck/snapcheck/mem"}
	usesValue  = regexp.MustCompile(`\bv\b`)
	declares   = regexp.MustCompile(`(?m)^\w+(, \w+)* :=`)
)

// source returns the formatted file.
func source(o *object, methods []method) string {
	declarations := append([]string(nil), o.globals...)
	declarations = append(declarations,
		lines("type Object struct {", lines(o.fields...), "}"),
		lines("func New(n int) *Object {", "o := new(Object)", lines(o.setup...), "return o", "}"))
	for _, m := range methods {
		declarations = append(declarations, m.source())
	}
	body := strings.Join(declarations, "\n\n")

	var imports []string
	for _, p := range importable {
		if strings.Contains(body, path.Base(p)+".") {
			imports = append(imports, strconv.Quote(p))
		}
	}
	text := lines("package random", "import (", lines(imports...), ")", body)
	formatted, err := format.Source([]byte(text))
	if err != nil {
		panic(fmt.Sprintf("randprog: %v in\n%s", err, text))
	}
	return string(formatted)
}

func (m *method) source() string {
	statements := []string{"r := 0"}
	for _, f := range m.body {
		if declares.MatchString(f.code) {
			// A block keeps the fragments' variables apart.
			f.code = lines("{", f.code, "}")
		}
		statements = append(statements, f.code)
	}
	result := ""
	switch {
	case m.returnsSlice():
		result, statements[0] = "[]int", "r := 0\n_ = r"
	case m.void:
		statements = append(statements, "_ = r")
	default:
		result, statements = "int", append(statements, "return r")
	}
	body, params := lines(statements...), "pid int"
	if usesValue.MatchString(body) {
		params = "pid, v int"
	}
	return fmt.Sprintf("func (o *Object) %s(%s) %s {\n%s\n}", m.name, params, result, body)
}
