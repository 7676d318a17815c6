package load

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"go/ast"
	"go/token"
	"go/types"
	"slices"
	"strings"
	"sync"
)

// typeCheck checks each unit as soon as its imports are done, and returns the
// error of the first unit that has one.
func (l *loader) typeCheck(ctx context.Context, units []*unit) error {
	results := make(map[*unit]func() error, len(units))
	for _, u := range units {
		results[u] = sync.OnceValue(func() error {
			for _, spec := range u.importSpecs() {
				if err := results[u.imports[importPathOf(spec)]](); err != nil {
					return err
				}
			}
			if err := ctx.Err(); err != nil {
				return err
			}
			return u.check(l.fset)
		})
	}
	errs := make([]error, len(units))
	var checkers sync.WaitGroup
	for i, u := range units {
		checkers.Go(func() { errs[i] = results[u]() })
	}
	checkers.Wait()
	return cmp.Or(errs...)
}

func (u *unit) check(fset *token.FileSet) (err error) {
	defer func() {
		if failure := recover(); failure != nil {
			err = fmt.Errorf("cannot type-check %s: %v", u.path, failure)
		}
	}()
	u.fset = fset
	u.types = types.NewPackage(u.path, "")
	u.info = &types.Info{
		Types:        map[ast.Expr]types.TypeAndValue{},
		Instances:    map[*ast.Ident]types.Instance{},
		Defs:         map[*ast.Ident]types.Object{},
		Uses:         map[*ast.Ident]types.Object{},
		Implicits:    map[ast.Node]types.Object{},
		Selections:   map[*ast.SelectorExpr]*types.Selection{},
		Scopes:       map[ast.Node]*types.Scope{},
		FileVersions: map[*ast.File]string{},
	}
	config := &types.Config{GoVersion: u.goVersion, Sizes: sizes, Importer: u, Error: u.report}
	u.checker = types.NewChecker(config, fset, u.types, u.info)
	return u.checkFiles(u.syntax...)
}

// checkFiles adds files to the package. Of their errors it returns the first
// that is more than an unused name, since a real error often leaves names unused.
func (u *unit) checkFiles(files ...*ast.File) error {
	u.errs = nil
	_ = u.checker.Files(files) // report has seen every error
	if i := slices.IndexFunc(u.errs, func(err types.Error) bool { return !err.Soft }); i >= 0 {
		return u.errs[i]
	}
	// Dropping function bodies leaves soft errors in the standard library.
	if len(u.errs) == 0 || u.standard && !u.model {
		return nil
	}
	return u.errs[0]
}

func (u *unit) report(err error) {
	// A message that starts with a tab continues the one before.
	if typeErr, ok := errors.AsType[types.Error](err); ok && !strings.HasPrefix(typeErr.Msg, "\t") {
		u.errs = append(u.errs, typeErr)
	}
}

// Import implements types.Importer.
func (u *unit) Import(path string) (*types.Package, error) {
	if path == "unsafe" {
		return types.Unsafe, nil
	}
	return u.imports[path].types, nil
}
