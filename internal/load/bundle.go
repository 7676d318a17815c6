package load

import (
	"context"
	"errors"
	"fmt"
	"slices"
)

// Bundle is all the source of a program. Loading it reads no file and runs no
// command, whatever it holds. Its encoding is not kept between releases.
type Bundle struct {
	Packages []BundledPackage // without the embedded models; the checked one is last
	With     []string         // the names of the files that were added to that
}

// BundledPackage is one package of a Bundle.
type BundledPackage struct {
	Path, GoVersion string
	Standard        bool
	Renamed         map[string]string
	Files           []File
}

func bundleOf(t *target, units []*unit) *Bundle {
	b := &Bundle{With: t.with}
	for _, u := range units {
		if !u.model {
			b.Packages = append(b.Packages, BundledPackage{u.path, u.goVersion, u.standard, u.renamed, u.files})
		}
	}
	return b
}

// Replacing returns a copy of b in which one file of the checked package has another text.
func (b *Bundle) Replacing(name string, text []byte) *Bundle {
	c := &Bundle{Packages: slices.Clone(b.Packages), With: b.With}
	main := &c.Packages[len(c.Packages)-1]
	main.Files = slices.Clone(main.Files)
	for i := range main.Files {
		if main.Files[i].Name == name {
			main.Files[i].Text = text
		}
	}
	return c
}

func (p BundledPackage) unit() *unit {
	return &unit{path: p.Path, goVersion: p.GoVersion, standard: p.Standard, renamed: p.Renamed, files: p.Files}
}

// checkBundle does for a bundle what openTarget and checkTarget do for files.
func (l *loader) checkBundle(ctx context.Context, b *Bundle) (*target, []*unit, error) {
	last := len(b.Packages) - 1
	if last < 0 || len(b.Packages[last].Files) == 0 || b.Packages[last].Standard {
		return nil, nil, errors.New("the bundle has no package to check")
	}
	t := &target{main: b.Packages[last].unit(), with: b.With}
	for i, file := range t.main.files {
		if err := l.parseInto(t, file); err != nil {
			return nil, nil, err
		}
		t.main.syntax[i].Name.Name = t.main.syntax[0].Name.Name // as addFile does
	}
	units, err := l.checkAll(ctx, t.main, func(path string) (*unit, error) {
		if u := modelUnit(completeModels, path); u != nil {
			return u, nil
		}
		if i := slices.IndexFunc(b.Packages[:last], func(p BundledPackage) bool { return p.Path == path }); i >= 0 {
			return b.Packages[i].unit(), nil
		}
		if u := modelUnit(partialModels, path); u != nil {
			return u, nil
		}
		return nil, fmt.Errorf("the bundle lacks %s", path)
	})
	return t, units, err
}
