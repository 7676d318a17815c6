package load

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"go/ast"
	"go/types"
	"os"
	"os/exec"
	"slices"
	"strings"

	"golang.org/x/tools/go/packages"
)

func haveToolchain() bool {
	_, err := exec.LookPath("go")
	return err == nil
}

// mayNeedToolchain reports whether the real packages might cure an error that
// the embedded ones gave.
func mayNeedToolchain(main *unit, err error) bool {
	if _, ok := errors.AsType[types.Error](err); !ok {
		return errors.Is(err, errNotEmbedded)
	}
	for _, imported := range main.imports {
		if imported.partial {
			return true
		}
	}
	return false
}

func explainMissingToolchain(err error) error {
	if errors.Is(err, errNotEmbedded) {
		return fmt.Errorf("%w, and there is no go command on PATH to find it", err)
	}
	if typeErr, ok := errors.AsType[types.Error](err); ok && strings.Contains(typeErr.Msg, "undefined") && strings.Contains(typeErr.Msg, ".") {
		return fmt.Errorf("%w (with no go command on PATH, only part of the standard library is known)", err)
	}
	return err
}

// toolchainFinder asks the go command where the target's imports are. It lists
// the imports and not the target, whose files the go command might not choose.
func (l *loader) toolchainFinder(ctx context.Context, t *target) (finder, error) {
	patterns := modelPaths(partialModels) // models and built-ins import these
	for _, spec := range t.main.importSpecs() {
		path := importPathOf(spec)
		if u, _ := l.findSubstitute(path); u == nil && isPlainImportPath(path) {
			patterns = append(patterns, path)
		}
	}
	roots, err := packages.Load(&packages.Config{
		Context:    ctx,
		Mode:       packages.NeedName | packages.NeedFiles | packages.NeedImports | packages.NeedDeps | packages.NeedModule,
		Dir:        t.dir,
		Env:        append(os.Environ(), "CGO_ENABLED=0", "GOPACKAGESDRIVER=off"),
		BuildFlags: []string{"-tags=" + strings.Join(t.tags, ",")},
	}, patterns...)
	if ctx.Err() != nil {
		return nil, ctx.Err()
	}
	if err != nil {
		_, stderr, _ := strings.Cut(err.Error(), "stderr: ")
		return nil, fmt.Errorf("%s: the go command cannot list the imports: %s", displayName(t.dir), oneLine(cmp.Or(stderr, err.Error())))
	}
	listing := map[string]*packages.Package{}
	for pkg := range packages.Postorder(roots) {
		listing[pkg.ID] = pkg
	}
	return func(importPath string) (*unit, error) {
		if u, err := l.findSubstitute(importPath); u != nil || err != nil {
			return u, err
		}
		return l.listedUnit(listing[importPath])
	}, nil
}

// isPlainImportPath rejects what the go command would take for a pattern or a file.
func isPlainImportPath(path string) bool {
	return path != "" && !strings.ContainsAny(path[:1], "./-") && !strings.ContainsAny(path, "=@") &&
		!strings.Contains(path, "...") && !slices.Contains([]string{"C", "all", "cmd", "std", "tool", "work"}, path)
}

func (l *loader) listedUnit(pkg *packages.Package) (*unit, error) {
	switch {
	case pkg == nil:
		return nil, errors.New("no such package")
	case len(pkg.GoFiles) == 0 && len(pkg.Errors) > 0:
		return nil, errors.New(oneLine(pkg.Errors[0].Msg))
	case len(pkg.GoFiles) == 0:
		return nil, errors.New("the package has no Go files")
	}
	root, _, _ := strings.Cut(pkg.PkgPath, "/")
	u := &unit{path: pkg.PkgPath, standard: pkg.Module == nil && !strings.Contains(root, "."), renamed: map[string]string{}}
	if pkg.Module != nil {
		u.goVersion = languageVersion(pkg.Module.GoVersion)
	}
	for path, imported := range pkg.Imports {
		u.renamed[path] = imported.ID
	}
	for _, path := range pkg.GoFiles {
		file, err := l.readFile(path)
		if err != nil {
			return nil, err
		}
		u.files = append(u.files, file)
	}
	return u, nil
}

func oneLine(text string) string { return strings.Join(strings.Fields(text), " ") }

// opaquePackages, and the packages below them, rest on the operating system or
// on the runtime's data. Without their bodies they load much faster, and a call
// is refused under the name that the user wrote.
var opaquePackages = []string{
	"crypto", "internal/poll", "internal/runtime", "internal/syscall", "net", "os", "reflect", "runtime", "syscall", "vendor",
}

func isOpaque(importPath string) bool {
	return slices.ContainsFunc(opaquePackages, func(root string) bool {
		return strings.HasPrefix(importPath+"/", root+"/")
	})
}

// dropBodies leaves only the declarations of functions. An init function must
// have a body, so it goes altogether.
func dropBodies(files []*ast.File) {
	for _, file := range files {
		file.Decls = slices.DeleteFunc(file.Decls, func(decl ast.Decl) bool {
			function, ok := decl.(*ast.FuncDecl)
			if ok {
				function.Body = nil
			}
			return ok && function.Recv == nil && function.Name.Name == "init"
		})
	}
}
