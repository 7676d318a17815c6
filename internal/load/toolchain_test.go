package load

import (
	"slices"
	"strings"
	"testing"
)

// importing is a package with something to check, which uses an expression from an import.
func importing(path, expr string) string {
	return strings.Replace(counter, "\n\n", "\nimport \""+path+"\"\n", 1) + "var _ = " + expr + "\n"
}

func wantPackages(t *testing.T, p *Program, want ...string) {
	t.Helper()
	var got []string
	for _, pkg := range p.Packages {
		got = append(got, pkg.Pkg.Path())
	}
	if !slices.Equal(got, want) {
		t.Errorf("got the packages %v, want %v", got, want)
	}
	p.SSA.Build()
}

func TestModuleWithSiblingAndReplacement(t *testing.T) {
	workIn(t, map[string]string{
		"app/go.mod":       "module example.com/app\ngo 1.24\nrequire example.com/lib v1.0.0\nreplace example.com/lib => ../lib\n",
		"app/obj/a.go":     importing("example.com/app/util", "util.N"),
		"app/util/util.go": "package util\nimport \"example.com/lib\"\nvar N = lib.N.Load()\n",
		"lib/go.mod":       "module example.com/lib\ngo 1.21\n",
		"lib/lib.go":       "package lib\nimport \"sync/atomic\"\nvar N atomic.Int64\n",
	})
	wantPackages(t, mustLoad(t, Request{Target: "app/obj"}), "example.com/lib", "example.com/app/util", "example.com/app/obj")
}

func TestWorkspace(t *testing.T) {
	workIn(t, map[string]string{
		"go.work":    "go 1.24\nuse ./app\nuse ./lib\n",
		"app/go.mod": "module example.com/app\ngo 1.24\n",
		"app/a.go":   importing("example.com/lib", "lib.N"),
		"lib/go.mod": "module example.com/lib\ngo 1.24\n",
		"lib/lib.go": "package lib\nconst N = 1\n",
	})
	wantPackages(t, mustLoad(t, Request{Target: "app/a.go"}), "example.com/lib", "example.com/app")
}

func TestBuildTags(t *testing.T) {
	workIn(t, map[string]string{
		"go.mod":     "module app\ngo 1.24\n",
		"a/a.go":     importing("app/lib", "lib.Fast"),
		"a/fast.go":  "//go:build fast\n\npackage p\nfunc (*T) Fast() {}\n",
		"b/b.go":     counter + "//snapcheck:tags other,fast\n",
		"b/fast.go":  "//go:build fast\n\npackage p\nfunc (*T) Fast() {}\n",
		"lib/lib.go": "package lib\n",
		"lib/on.go":  "//go:build fast\n\npackage lib\nconst Fast = true\n",
	})
	wantObject(t, mustLoad(t, Request{Target: "a", Tags: []string{"fast"}}).Object, "*T Get() Fast()")
	mustFail(t, Request{Target: "a"}, "undefined: lib.Fast")
	wantObject(t, mustLoad(t, Request{Target: "b"}).Object, "*T Get() Fast()")
	wantObject(t, mustLoad(t, Request{Target: "b", Tags: []string{"slow"}}).Object, "*T Get()")
}

func TestModuleErrors(t *testing.T) {
	workIn(t, map[string]string{
		"go.mod":     "module app\ngo 1.21\n",
		"old/a.go":   counter + "func f() { for range 3 {} }\n",
		"a/a.go":     importing("app/b", "b.N"),
		"b/b.go":     "package b\nimport _ \"app/a\"\nconst N = 1\n",
		"c/c.go":     importing("app/d", "d.N"),
		"d/d.go":     "package d\nconst N int = \"\"\n",
		"bad/go.mod": "module bad\nnonsense\n",
		"bad/a.go":   importing("bad/b", "b.N"),
	})
	mustFail(t, Request{Target: "old"}, "^old/a.go:6:.*go1.22")
	mustFail(t, Request{Target: "a"}, "import cycle")
	mustFail(t, Request{Target: "c"}, "^d/d.go:2:15: ")
	mustFail(t, Request{Target: "bad"}, "go.mod:2")
}

func TestRealStandardPackages(t *testing.T) {
	workIn(t, map[string]string{
		"a.go": importing("math", "math.Cbrt"),
		"b.go": "package p\nimport (_ \"container/list\"; _ \"context\"; _ \"os\"; _ \"strconv\"; _ \"strings\")\n",
	})
	wantPackages(t, mustLoad(t, Request{Target: "."}), adHocPath)
}

func TestNoToolchain(t *testing.T) {
	workIn(t, map[string]string{
		"modelled.go": importing(MemPath, "mem.Register[int]{}"),
		"partial.go":  importing("math", "math.Cbrt"),
		"real.go":     importing("container/list", "list.New"),
	})
	t.Setenv("PATH", "")
	mustLoad(t, Request{Target: "modelled.go"})
	mustFail(t, Request{Target: "partial.go"}, "undefined: math.Cbrt.*no go command")
	mustFail(t, Request{Target: "real.go"}, "^real.go:2:8: .*no go command")
}
