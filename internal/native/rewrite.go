package native

import (
	"cmp"
	"fmt"
	"go/ast"
	"go/build/constraint"
	"go/parser"
	"go/token"
	"go/version"
	"slices"
	"strconv"
	"strings"

	"github.com/snapcheck/snapcheck/internal/load"
)

// rewriter moves files into the overlaid module. It changes no statement and no line number.
type rewriter struct {
	folders     map[string]string // by import path
	language    string            // the toolchain's
	checkedName string            // from the first file of the checked package
}

type edit struct {
	from, to token.Pos
	text     string
}

func (r *rewriter) rewrite(f load.File, name string) ([]byte, error) {
	fset := token.NewFileSet()
	syntax, err := parser.ParseFile(fset, f.Name, f.Text, parser.ParseComments|parser.SkipObjectResolution)
	if err != nil {
		return nil, err
	}
	var edits []edit
	if f.Main {
		// A file added by --with may name another package, and main cannot be imported.
		if r.checkedName = cmp.Or(r.checkedName, syntax.Name.Name); r.checkedName == "main" {
			r.checkedName = checkedFolder
		}
		edits = append(edits, edit{syntax.Name.Pos(), syntax.Name.End(), r.checkedName})
	}
	for _, spec := range syntax.Imports {
		importPath, _ := strconv.Unquote(spec.Path.Value) // the parser has checked the literal
		if folder, ok := r.folders[importPath]; ok {
			edits = append(edits, edit{spec.Path.Pos(), spec.Path.End(), strconv.Quote(module + "/" + folder)})
		}
	}
	// The loader has chosen the files, and other directives are about code that is not copied.
	for _, group := range syntax.Comments {
		for _, c := range group.List {
			if strings.HasPrefix(c.Text, "//go:embed") {
				return nil, unforceable("%s embeds files, which a native replay does not copy", fset.Position(c.Pos()))
			}
			if strings.HasPrefix(c.Text, "//go:") || constraint.IsPlusBuild(c.Text) {
				edits = append(edits, edit{c.Pos(), c.End(), ""})
			}
		}
	}
	for _, decl := range syntax.Decls {
		if function, ok := decl.(*ast.FuncDecl); ok && function.Body == nil {
			edits = append(edits, edit{function.End(), function.End(), ` { panic("assembly is not part of a native replay") }`})
		}
	}

	var text []byte
	if version.IsValid(f.GoVersion) && version.Compare(f.GoVersion, r.language) < 0 {
		text = fmt.Appendf(text, "//go:build %s\n\n", version.Lang(f.GoVersion)) // loop variables depend on it
	}
	text = fmt.Appendf(text, "//line %s:1:1\n", name)
	slices.SortFunc(edits, func(a, b edit) int { return cmp.Compare(a.from, b.from) })
	file, done := fset.File(syntax.Package), 0
	for _, e := range edits {
		text = append(append(text, f.Text[done:file.Offset(e.from)]...), e.text...)
		done = file.Offset(e.to)
	}
	return append(text, f.Text[done:]...), nil
}
