package load

import (
	"embed"
	"errors"
	"io/fs"
	"maps"
	"path"
	"slices"
	"strings"

	"github.com/snapcheck/snapcheck/algos"
)

// models holds stand-ins for standard packages, by import path. The underscore
// hides them from the go command, which cannot compile them.
//
//go:embed all:_models
var models embed.FS

const (
	// completeModels have the whole API of their package, and always replace it.
	completeModels = "_models/complete"
	// partialModels have its common part, and only save running the go command.
	partialModels = "_models/partial"

	modulePrefix  = "github.com/snapcheck/snapcheck/"
	builtinPrefix = modulePrefix + "algos/"
)

var errNotEmbedded = errors.New("it is not among the packages built into snapcheck")

// findEmbedded is the finder that needs no toolchain.
func (l *loader) findEmbedded(importPath string) (*unit, error) {
	if u, err := l.findSubstitute(importPath); u != nil || err != nil {
		return u, err
	}
	if u := modelUnit(partialModels, importPath); u != nil {
		return u, nil
	}
	return nil, errNotEmbedded
}

// findSubstitute returns the package that is used even when a real one is at
// hand, or nil.
func (l *loader) findSubstitute(importPath string) (*unit, error) {
	if texts, ok := algos.Package(importPath); ok {
		return l.builtinUnit(importPath, texts)
	}
	return modelUnit(completeModels, importPath), nil
}

func (l *loader) builtinUnit(importPath string, texts map[string][]byte) (*unit, error) {
	u := &unit{path: importPath}
	for _, base := range slices.Sorted(maps.Keys(texts)) {
		if !isSourceName(base) {
			continue
		}
		name := path.Join(strings.TrimPrefix(importPath, modulePrefix), base)
		file, err := decode(name, texts[base])
		if err != nil {
			return nil, err
		}
		u.files = append(u.files, file)
	}
	return u, nil
}

// modelUnit returns the model of a package from one of the two sets, or nil.
func modelUnit(set, importPath string) *unit {
	dir := set + "/" + importPath
	entries, _ := models.ReadDir(dir) // no folder, no model
	var files []File
	for _, entry := range entries {
		if text, err := models.ReadFile(dir + "/" + entry.Name()); err == nil {
			files = append(files, File{Name: strings.TrimPrefix(importPath, modulePrefix) + "/" + entry.Name(), Text: text})
		}
	}
	if files == nil {
		return nil
	}
	return &unit{path: importPath, files: files, standard: true, model: true, partial: set == partialModels}
}

func isModelled(importPath string) bool {
	return modelUnit(completeModels, importPath) != nil || modelUnit(partialModels, importPath) != nil
}

// modelPaths lists the import paths in one of the two sets.
func modelPaths(set string) []string {
	paths := map[string]bool{}
	// Walking an embedded folder cannot fail.
	_ = fs.WalkDir(models, set, func(name string, entry fs.DirEntry, _ error) error {
		if !entry.IsDir() {
			paths[strings.TrimPrefix(path.Dir(name), set+"/")] = true
		}
		return nil
	})
	return slices.Sorted(maps.Keys(paths))
}
