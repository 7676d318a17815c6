package load

import (
	"bytes"
	"go/ast"
	"go/parser"
	"go/token"
	"go/types"
	"slices"
	"strings"
)

const (
	embedDirective    = "//go:embed"
	linknameDirective = "//go:linkname"
)

// noteLinked adds the names of a file that get their value from the compiler or the linker.
func (p *Program) noteLinked(file File) {
	if !bytes.Contains(file.Text, []byte(embedDirective)) && !bytes.Contains(file.Text, []byte(linknameDirective)) {
		return
	}
	// Imported packages were parsed without their comments. The file has parsed before.
	syntax, _ := parser.ParseFile(token.NewFileSet(), file.Name, file.Text, parser.ParseComments|parser.SkipObjectResolution)
	for _, group := range syntax.Comments {
		for _, comment := range group.List {
			switch words := strings.Fields(comment.Text); {
			case words[0] == embedDirective:
				p.Linked[file.Package+"."+variableAfter(syntax, comment.End())] = embedDirective
			case words[0] == linknameDirective && len(words) == 3:
				p.Linked[file.Package+"."+words[1]], p.Linked[words[2]] = linknameDirective, linknameDirective
			}
		}
	}
}

// variableAfter is the first package-level variable that is declared past a position.
func variableAfter(file *ast.File, pos token.Pos) string {
	for _, decl := range file.Decls {
		if group, ok := decl.(*ast.GenDecl); ok && group.Tok == token.VAR {
			for _, spec := range group.Specs {
				if spec.Pos() > pos {
					return spec.(*ast.ValueSpec).Names[0].Name
				}
			}
		}
	}
	return ""
}

// noteSetAtStart adds the variables that the dropped code of an opaque package would have set.
func (p *Program) noteSetAtStart(u *unit) {
	for _, name := range u.types.Scope().Names() {
		v, ok := u.types.Scope().Lookup(name).(*types.Var)
		if ok && v.Exported() && !slices.ContainsFunc(u.info.InitOrder, func(in *types.Initializer) bool { return slices.Contains(in.Lhs, v) }) {
			p.Linked[u.path+"."+name] = "the start-up of package " + u.types.Name()
		}
	}
}
