package mem_test

import (
	"go/ast"
	"go/importer"
	"go/parser"
	"go/token"
	"go/types"
	"path/filepath"
	"slices"
	"strings"
	"testing"
)

const modelFolder = "../internal/load/_models/complete/github.com/snapcheck/snapcheck/mem"

// Code that compiles must be checkable, and code that is checked must compile.
func TestModelExportsTheSameAPI(t *testing.T) {
	compiled, model := exports(t, "."), exports(t, modelFolder)
	if len(compiled) == 0 || !slices.Equal(compiled, model) {
		t.Errorf("the package exports\n%s\n\nbut its model exports\n%s", strings.Join(compiled, "\n"), strings.Join(model, "\n"))
	}
}

// exports describes each exported name, method and field of the package in folder.
func exports(t *testing.T, folder string) []string {
	t.Helper()
	paths, err := filepath.Glob(filepath.Join(folder, "*.go"))
	if err != nil {
		t.Fatal(err)
	}
	positions := token.NewFileSet()
	var files []*ast.File
	for _, path := range paths {
		if strings.HasSuffix(path, "_test.go") {
			continue
		}
		file, err := parser.ParseFile(positions, path, nil, 0)
		if err != nil {
			t.Fatal(err)
		}
		files = append(files, file)
	}
	// The model's import does not resolve here, and no exported name depends on it.
	config := types.Config{Importer: importer.Default(), IgnoreFuncBodies: true, Error: func(error) {}}
	pkg, _ := config.Check("mem", positions, files, nil)

	var api []string
	add := func(prefix string, o types.Object) {
		if o.Exported() {
			api = append(api, prefix+types.ObjectString(o, nil))
		}
	}
	for _, name := range pkg.Scope().Names() {
		o := pkg.Scope().Lookup(name)
		named, isNamed := o.Type().(*types.Named)
		switch constant, isConstant := o.(*types.Const); {
		case !o.Exported():
		case isConstant:
			add(constant.Val().String()+" is ", o)
		case isNamed:
			api = append(api, "type "+name+" "+named.String())
			for method := range named.Methods() {
				add("", method)
			}
			if record, ok := named.Underlying().(*types.Struct); ok {
				for field := range record.Fields() {
					add(name+" ", field)
				}
			}
		default:
			add("", o)
		}
	}
	slices.Sort(api)
	return api
}
