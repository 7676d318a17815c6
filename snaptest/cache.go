package snaptest

import (
	"maps"
	"os"
	"path/filepath"
	"slices"

	"github.com/snapcheck/snapcheck/internal/load"
)

// trackSource makes go test's cached result depend on all the checked source.
// The test binary is no guide: the linker drops methods that the test never calls.
// So go test must see this process open each file, each folder, which may gain a
// file, and the files that say where an import is found.
func trackSource(bundle *load.Bundle) {
	paths := map[string]bool{}
	for _, pkg := range bundle.Packages {
		if pkg.Standard {
			continue
		}
		for _, file := range pkg.Files {
			path, _ := filepath.Abs(file.Name) // the loader has just done the reverse
			paths[path], paths[filepath.Dir(path)] = true, true
			for dir := path; dir != filepath.Dir(dir); {
				dir = filepath.Dir(dir)
				paths[filepath.Join(dir, "go.mod")], paths[filepath.Join(dir, "go.work")] = true, true
			}
		}
	}
	for _, path := range slices.Sorted(maps.Keys(paths)) {
		// That a file is missing is recorded too.
		if f, err := os.Open(fromPackage(path)); err == nil {
			f.Close()
		}
	}
}

// fromPackage spells a path as package/../../other/file.go, because go test
// ignores a path unless it starts with the folder of the test's module.
func fromPackage(path string) string {
	relative, err := filepath.Rel(resolved(packageDir), filepath.Join(resolved(filepath.Dir(path)), filepath.Base(path)))
	if err != nil {
		return path // on another Windows drive
	}
	return packageDir + string(filepath.Separator) + relative
}

// resolved follows links, as the system does before it follows "..".
func resolved(dir string) string {
	if actual, err := filepath.EvalSymlinks(dir); err == nil {
		return actual
	}
	return dir
}
