package algos_test

import (
	"bytes"
	"reflect"
	"strings"
	"testing"

	"github.com/snapcheck/snapcheck/algos"
)

const importPrefix = "github.com/snapcheck/snapcheck/algos/"

func TestEveryBuiltinIsEmbeddedAndDeclaresItsSpec(t *testing.T) {
	for _, b := range algos.All() {
		files, ok := algos.Files(b.Name)
		if !ok {
			t.Errorf("%s has no source", b.Name)
			continue
		}
		declared := false
		for _, text := range files {
			declared = declared || bytes.Contains(text, []byte("//snapcheck:spec "+b.Spec+"\n"))
		}
		if !declared {
			t.Errorf("%s does not declare the spec %s", b.Name, b.Spec)
		}
		imported, _ := algos.Package(importPrefix + strings.ReplaceAll(b.Name, "-", ""))
		if !reflect.DeepEqual(imported, files) {
			t.Errorf("%s: Package and Files differ", b.Name)
		}
	}
}

func TestUnknownNamesHaveNoSource(t *testing.T) {
	for _, name := range []string{"", ".", "afek", "afekbounded"} {
		if _, ok := algos.Files(name); ok {
			t.Errorf("Files(%q) succeeded", name)
		}
	}
	for _, path := range []string{"slices", "afekbounded", importPrefix, importPrefix + ".", importPrefix + "afek"} {
		if _, ok := algos.Package(path); ok {
			t.Errorf("Package(%q) succeeded", path)
		}
	}
}
