package load

import (
	"go/build"
	"go/version"
	"os"
	"path"
	"path/filepath"
	"strings"
)

// adHocPath is the import path of a package outside any module, as in the go command.
const adHocPath = "command-line-arguments"

// placeInModule finds the import path and language version of the package in
// dir from the nearest go.mod. Without one, the version is "": the newest.
func placeInModule(dir string) (importPath, goVersion string) {
	for root, below := dir, ""; ; root, below = filepath.Dir(root), path.Join(filepath.Base(root), below) {
		if text, err := os.ReadFile(filepath.Join(root, "go.mod")); err == nil {
			module := goModValue(string(text), "module")
			importPath = path.Join(module, below)
			// The interpreter knows modelled packages by path, so nothing may pass for one.
			if module == "" || isModelled(importPath) {
				importPath = adHocPath
			}
			return importPath, languageVersion(goModValue(string(text), "go"))
		}
		if filepath.Dir(root) == root {
			return adHocPath, ""
		}
	}
}

// goModValue returns the argument of a one-line go.mod statement, or "".
func goModValue(text, keyword string) string {
	for line := range strings.Lines(strings.TrimPrefix(text, "\ufeff")) {
		line, _, _ = strings.Cut(line, "//")
		if words := strings.Fields(line); len(words) == 2 && words[0] == keyword {
			return strings.Trim(words[1], "\"`")
		}
	}
	return ""
}

// languageVersion turns a module's go line into a version for the type checker.
func languageVersion(goLine string) string {
	if goLine == "" {
		return "go1.16" // what the go command assumes
	}
	// Code in a module newer than the checker rarely needs the newer language.
	newest := build.Default.ReleaseTags[len(build.Default.ReleaseTags)-1]
	if lang := version.Lang("go" + goLine); lang != "" && version.Compare(lang, newest) < 0 {
		return lang
	}
	return newest
}
