package load

import (
	"go/ast"
	"go/token"
	"strings"
	"unicode"
)

const directivePrefix = "//snapcheck:"

// directivesOf lists a file's directives in source order.
func directivesOf(fset *token.FileSet, file *ast.File) []Directive {
	methods := documentedMethods(file)
	var directives []Directive
	for _, group := range file.Comments {
		for _, comment := range group.List {
			text, ok := strings.CutPrefix(comment.Text, directivePrefix)
			if !ok {
				text, ok = strings.CutPrefix(strings.TrimLeft(comment.Text[2:], " \t"), directivePrefix[2:])
			}
			if !ok {
				continue
			}
			end := strings.IndexFunc(text+" ", unicode.IsSpace)
			directives = append(directives, Directive{
				Name:      text[:end],
				Value:     strings.TrimSpace(text[end:]),
				Method:    methods[group],
				Malformed: !strings.HasPrefix(comment.Text, directivePrefix),
				Pos:       fset.Position(comment.Pos()),
			})
		}
	}
	return directives
}

// documentedMethods maps doc comments to the methods, concrete or of an
// interface, that they describe.
func documentedMethods(file *ast.File) map[*ast.CommentGroup]string {
	methods := map[*ast.CommentGroup]string{}
	ast.Inspect(file, func(node ast.Node) bool {
		switch node := node.(type) {
		case *ast.FuncDecl:
			if node.Recv != nil {
				methods[node.Doc] = node.Name.Name
			}
			return false
		case *ast.InterfaceType:
			for _, field := range node.Methods.List {
				if len(field.Names) == 1 {
					methods[field.Doc] = field.Names[0].Name
				}
			}
		}
		return true
	})
	return methods
}

// listed gathers the comma- or space-separated items of every directive called name.
func listed(directives []Directive, name string) []string {
	var items []string
	for _, d := range directives {
		if d.Name == name {
			items = append(items, strings.Fields(strings.ReplaceAll(d.Value, ",", " "))...)
		}
	}
	return items
}
