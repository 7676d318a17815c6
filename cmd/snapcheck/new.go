package main

import (
	"errors"
	"fmt"
	"go/parser"
	"go/token"
	"maps"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"unicode"

	"github.com/spf13/cobra"

	"github.com/snapcheck/snapcheck/algos"
	"github.com/snapcheck/snapcheck/internal/results"
	"github.com/snapcheck/snapcheck/internal/suggest"
)

func newCommand() *cobra.Command {
	var from string
	cmd := &cobra.Command{
		Use:     "new NAME --from BUILTIN",
		Short:   "Copy a built-in into a folder, ready to edit and check",
		Example: "  snapcheck new mysnapshot --from afek-bounded",
		Args:    arguments(1, 1),
		RunE: func(cmd *cobra.Command, args []string) error {
			dir := args[0]
			files, ok := algos.Files(from)
			if from == "" {
				return errors.New("say which built-in to copy, as in --from afek-bounded; snapcheck list shows them")
			} else if !ok {
				return fmt.Errorf("--from %s: no such built-in; did you mean %s?", from, suggest.Nearest(from, builtinNames()))
			}
			if entries, _ := os.ReadDir(dir); len(entries) > 0 {
				return fmt.Errorf("%s already has files in it; choose a new folder", dir)
			}
			if err := os.MkdirAll(dir, 0o777); err != nil {
				return err
			}
			for _, name := range slices.Sorted(maps.Keys(files)) {
				path := filepath.Join(dir, name)
				if err := os.WriteFile(path, renamePackage(files[name], packageName(dir)), 0o666); err != nil {
					return err
				}
				fmt.Fprintf(cmd.OutOrStdout(), "Wrote %s\n", path)
			}
			if filepath.IsLocal(dir) && !strings.HasPrefix(dir, ".") {
				dir = "./" + dir // a bare name could be a built-in's
			}
			fmt.Fprintf(cmd.OutOrStdout(), "Edit it, then run: snapcheck check %s\n", results.ShellWord(dir))
			return nil
		},
	}
	cmd.Flags().StringVar(&from, "from", "", "the `BUILTIN` to copy")
	return cmd
}

func builtinNames() []string {
	var names []string
	for _, b := range algos.All() {
		names = append(names, b.Name)
	}
	return names
}

// packageName makes an identifier of a folder's name.
func packageName(dir string) string {
	name := strings.Map(func(r rune) rune {
		if unicode.IsLetter(r) || unicode.IsDigit(r) {
			return unicode.ToLower(r)
		}
		return -1
	}, filepath.Base(dir))
	if !token.IsIdentifier(name) || name == "main" {
		return "my" + name
	}
	return name
}

// renamePackage changes the package clause, and the comment that starts with the name.
func renamePackage(source []byte, name string) []byte {
	file, err := parser.ParseFile(token.NewFileSet(), "", source, parser.PackageClauseOnly)
	if err != nil {
		return source
	}
	old := file.Name.Name
	end := int(file.Name.End() - file.FileStart)
	head := strings.NewReplacer("// Package "+old, "// Package "+name, "package "+old, "package "+name).Replace(string(source[:end]))
	return append([]byte(head), source[end:]...)
}
