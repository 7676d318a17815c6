// Package algos lists the built-in algorithms and embeds their source. Each one
// is an ordinary Go package in a folder below this one, and is checked exactly
// as a user's code is.
package algos

import (
	"embed"
	"io/fs"
	"path"
	"slices"
	"strings"
)

const importPrefix = "github.com/snapcheck/snapcheck/algos/"

//go:embed */*.go
var sources embed.FS

// Builtin describes a built-in algorithm.
type Builtin struct {
	Name    string // as on the command line; without its hyphens, the folder
	Source  string // the paper and figure
	Spec    string // the specification that it declares
	Verdict string // what checking it with no flags gives: holds or violated
}

// All returns the built-ins, in the order in which to list them.
func All() []Builtin {
	return slices.Concat(afek, imbsRaynal, lynch, timeLapse, timeLapseUses, traeffRegisters, traeffSnapshots)
}

// Files returns the source of the named built-in, by base name and without
// tests. It reports false if there is no such built-in.
func Files(name string) (map[string][]byte, bool) {
	for _, b := range All() {
		if b.Name == name {
			return readFolder(strings.ReplaceAll(name, "-", ""))
		}
	}
	return nil, false
}

// Package is like Files, but takes the import path of a package below this one.
func Package(importPath string) (map[string][]byte, bool) {
	folder, ok := strings.CutPrefix(importPath, importPrefix)
	if !ok {
		return nil, false
	}
	return readFolder(folder)
}

func readFolder(folder string) (map[string][]byte, bool) {
	entries, err := fs.ReadDir(sources, folder)
	if err != nil {
		return nil, false
	}
	files := make(map[string][]byte)
	for _, entry := range entries {
		if strings.HasSuffix(entry.Name(), "_test.go") {
			continue
		}
		text, err := sources.ReadFile(path.Join(folder, entry.Name()))
		if err != nil {
			return nil, false
		}
		files[entry.Name()] = text
	}
	return files, true
}
