package native

import (
	"embed"
	"fmt"
	"io/fs"
	"maps"
	"path"
	"strings"

	"github.com/snapcheck/snapcheck/internal/load"
)

// shims are packages of the overlaid module. The underscore hides them from the
// go command here, where their imports do not resolve.
//
//go:embed all:_shims
var shims embed.FS

//go:embed protocol/protocol.go
var protocolSource []byte

const (
	module        = "snapcheck.native"
	checkedFolder = "checked"
)

// shimFolders says which package stands in for an import.
var shimFolders = map[string]string{"sync": "sync", "sync/atomic": "atomic", load.MemPath: "mem", load.PrimitivesPath: "prim"}

const mainSource = `package main

import (
	checked "` + module + "/" + checkedFolder + `"
	"` + module + `/runner"
)

func main() { runner.Main(checked.` + load.CompiledConstructor + `) }
`

// assemble returns the files of a module whose main package replays the user's.
// None of their names comes from the user.
func assemble(files []load.File, language string) (map[string][]byte, error) {
	tree := map[string][]byte{
		"go.mod":               fmt.Appendf(nil, "module %s\n\ngo %s\n", module, strings.TrimPrefix(language, "go")),
		"main.go":              []byte(mainSource),
		"protocol/protocol.go": protocolSource,
	}
	r := rewriter{folders: maps.Clone(shimFolders), language: language}
	for i, f := range files {
		if f.Main {
			r.folders[f.Package] = checkedFolder
		} else if r.folders[f.Package] == "" {
			r.folders[f.Package] = fmt.Sprintf("imported%04d", i)
		}
	}
	var err error
	for i, f := range files {
		if tree[path.Join(r.folders[f.Package], copyName(i))], err = r.rewrite(f, copyName(i)); err != nil {
			return nil, err
		}
	}
	// Locks and weak registers are the interpreter's models, so that they take the same steps.
	for _, importPath := range []string{"sync", load.MemPath} {
		for _, f := range load.ModelFiles(importPath) {
			base := path.Base(f.Name)
			if tree[path.Join(shimFolders[importPath], base)], err = r.rewrite(f, base); err != nil {
				return nil, err
			}
		}
	}
	// A shim replaces the model's file of the same name.
	err = fs.WalkDir(shims, "_shims", func(name string, entry fs.DirEntry, err error) error {
		if err == nil && !entry.IsDir() {
			tree[strings.TrimPrefix(name, "_shims/")], err = shims.ReadFile(name)
		}
		return err
	})
	return tree, err
}

// copyName keeps files in their order, which is that of their initialisers.
func copyName(i int) string { return fmt.Sprintf("source%05d.go", i) }
