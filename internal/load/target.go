package load

import (
	"bytes"
	"errors"
	"fmt"
	"go/ast"
	"go/build"
	"go/parser"
	"go/types"
	"io"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"github.com/snapcheck/snapcheck/algos"
	"github.com/snapcheck/snapcheck/internal/suggest"
)

// target is the checked package, parsed.
type target struct {
	main       *unit
	dir        string // absolute; "" for a built-in
	singleFile bool
	tags       []string
	with       []string // the names of the added files
	directives []Directive
}

// openTarget parses the files that the request and the directives select.
func (l *loader) openTarget(r Request) (*target, error) {
	t, err := l.openFiles(r, r.Tags)
	if err != nil {
		return nil, err
	}
	if tags := listed(t.directives, "tags"); len(r.Tags) == 0 && len(tags) > 0 {
		return l.openFiles(r, tags)
	}
	return t, nil
}

func (l *loader) openFiles(r Request, tags []string) (*target, error) {
	t := &target{tags: tags}
	if err := l.locate(t, r.Target); err != nil {
		return nil, err
	}
	for _, file := range t.main.files {
		if err := l.parseInto(t, file); err != nil {
			return nil, err
		}
	}
	if err := l.requireOnePackage(t.main.syntax); err != nil {
		return nil, err
	}
	for _, path := range r.With {
		if err := l.addFile(t, path); err != nil {
			return nil, fmt.Errorf("%w (added by --with)", err)
		}
	}
	for _, d := range t.directives {
		if d.Name != "with" || len(r.With) > 0 {
			continue
		}
		path := d.Value
		if !filepath.IsAbs(path) {
			path = filepath.Join(t.dir, path)
		}
		if err := l.addFile(t, path); err != nil {
			return nil, fmt.Errorf("%w (added by the directive at %s)", err, d.Pos)
		}
	}
	return t, nil
}

// locate decides what kind of target name is, and reads its files.
func (l *loader) locate(t *target, name string) (err error) {
	if name == "" {
		return errors.New("no target: name a built-in, a .go file or a package folder")
	}
	looksLikePath := isPath(name)
	if texts, ok := algos.Files(name); ok && !looksLikePath {
		t.main, err = l.builtinUnit(builtinPrefix+strings.ReplaceAll(name, "-", ""), texts)
		return err
	}
	info, err := os.Stat(name)
	if err != nil && looksLikePath {
		return fileError(name, err)
	} else if err != nil {
		return unknownTarget(name)
	}
	path, err := filepath.Abs(name)
	if err != nil {
		return err
	}

	var files []File
	switch {
	case info.IsDir():
		t.dir = path
		files, err = l.readFolder(path, t.tags)
	case filepath.Ext(path) == ".go":
		t.dir, t.singleFile = filepath.Dir(path), true
		files = make([]File, 1)
		files[0], err = l.readFile(path)
	default:
		err = fmt.Errorf("%s: not a .go file or a package folder", name)
	}
	t.main = &unit{files: files}
	t.main.path, t.main.goVersion = placeInModule(t.dir)
	return err
}

func isPath(name string) bool { return strings.ContainsAny(name, `/\.`) }

// IsBuiltin reports whether a target names a built-in.
func IsBuiltin(target string) bool {
	_, ok := algos.Files(target)
	return ok
}

// AsPath spells a path so that it cannot be taken for a built-in.
func AsPath(path string) string {
	if isPath(path) {
		return path
	}
	return "./" + path
}

func unknownTarget(name string) error {
	var names []string
	for _, builtin := range algos.All() {
		names = append(names, builtin.Name)
	}
	return fmt.Errorf("%q is not a built-in, a file or a folder; did you mean %s? (snapcheck list shows the built-ins)",
		name, suggest.Nearest(name, names))
}

// readFolder reads the files that go build would compile.
func (l *loader) readFolder(dir string, tags []string) ([]File, error) {
	entries, err := os.ReadDir(dir)
	if err != nil {
		return nil, fileError(displayName(dir), err)
	}
	// MatchFile opens a file only if its name allows it, and must see it decoded.
	var file File
	selector := build.Default
	selector.BuildTags, selector.CgoEnabled = tags, false
	selector.OpenFile = func(path string) (_ io.ReadCloser, err error) {
		file, err = l.readFile(path)
		return io.NopCloser(bytes.NewReader(file.Text)), err
	}

	var files []File
	excluded := false
	for _, entry := range entries {
		if entry.IsDir() || !isSourceName(entry.Name()) {
			continue
		}
		file = File{}
		matches, err := selector.MatchFile(dir, entry.Name())
		switch {
		case err != nil && file.Name == "":
			return nil, err
		case err != nil:
			if _, syntaxErr := l.parse(file, 0); syntaxErr != nil {
				return nil, syntaxErr
			}
			return nil, fmt.Errorf("%s:1:1: %s", file.Name, strings.TrimPrefix(err.Error(), entry.Name()+": "))
		case matches:
			files = append(files, file)
		default:
			excluded = true
		}
	}
	switch {
	case len(files) > 0:
		return files, nil
	case excluded:
		return nil, fmt.Errorf("%s: build constraints exclude every Go file; set build tags with --tags", displayName(dir))
	}
	return nil, fmt.Errorf("%s: the folder has no Go files, apart from any tests", displayName(dir))
}

func isSourceName(name string) bool {
	return strings.HasSuffix(name, ".go") && !strings.HasSuffix(name, "_test.go")
}

func (l *loader) parseInto(t *target, file File) error {
	syntax, err := l.parse(file, parser.ParseComments)
	if err != nil {
		return err
	}
	t.main.syntax = append(t.main.syntax, syntax)
	t.directives = append(t.directives, directivesOf(l.fset, syntax)...)
	return nil
}

func (l *loader) requireOnePackage(files []*ast.File) error {
	first := files[0].Name
	for _, file := range files[1:] {
		if file.Name.Name != first.Name {
			return fmt.Errorf("%s: package %s, but %s is package %s; pass one file, or a folder with one package",
				l.fset.Position(file.Name.Pos()), file.Name.Name, l.fset.Position(first.Pos()).Filename, first.Name)
		}
	}
	return nil
}

// addFile makes a file part of the package, whatever its package clause and
// build constraints say.
func (l *loader) addFile(t *target, path string) error {
	file, err := l.readFile(path)
	if err != nil {
		return err
	}
	t.with = append(t.with, file.Name)
	if slices.ContainsFunc(t.main.files, func(f File) bool { return f.Name == file.Name }) {
		return nil
	}
	t.main.files = append(t.main.files, file)
	if err := l.parseInto(t, file); err != nil {
		return err
	}
	t.main.syntax[len(t.main.syntax)-1].Name.Name = t.main.syntax[0].Name.Name
	return nil
}

// siblingMayDeclare reports whether a single file lacks a name that another
// file in its folder mentions.
func (t *target) siblingMayDeclare(err types.Error) bool {
	if !t.singleFile {
		return false
	}
	name, ok := missingName(err.Msg)
	if !ok {
		return false
	}
	entries, _ := os.ReadDir(t.dir) // an unreadable folder only costs the hint
	return slices.ContainsFunc(entries, func(entry os.DirEntry) bool {
		path := filepath.Join(t.dir, entry.Name())
		if !isSourceName(path) || displayName(path) == t.main.files[0].Name {
			return false
		}
		text, err := os.ReadFile(path)
		return err == nil && bytes.Contains(text, []byte(name))
	})
}

// missingName extracts the name from a type error that says it is not declared.
func missingName(message string) (string, bool) {
	for _, marker := range []string{"undefined: ", "undefined array length ", "has no field or method ", "missing method "} {
		if _, rest, ok := strings.Cut(message, marker); ok {
			return rest[:strings.IndexAny(rest+" ", " ,)")], true
		}
	}
	return "", false
}
