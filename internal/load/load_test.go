package load

import (
	"context"
	"errors"
	"fmt"
	"go/types"
	"os"
	"path/filepath"
	"reflect"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/snapcheck/snapcheck/algos"
)

// counter is the smallest package with something to check.
const counter = "package p\n\ntype T struct{ n int }\n\nfunc (t *T) Get() int { return t.n }\n"

// workIn writes files into a new working directory, where the go command is offline.
func workIn(t *testing.T, files map[string]string) {
	t.Helper()
	t.Chdir(t.TempDir())
	for name, value := range map[string]string{"GOPROXY": "off", "GOFLAGS": "-mod=readonly", "GOWORK": "", "GOTOOLCHAIN": "local"} {
		t.Setenv(name, value)
	}
	for name, text := range files {
		if err := os.MkdirAll(filepath.Dir(name), 0o755); err != nil {
			t.Fatal(err)
		}
		if err := os.WriteFile(name, []byte(text), 0o644); err != nil {
			t.Fatal(err)
		}
	}
}

func read(t *testing.T, name string) string {
	t.Helper()
	text, err := os.ReadFile(name)
	if err != nil {
		t.Fatal(err)
	}
	return string(text)
}

// mustLoad also checks what every Program promises.
func mustLoad(t *testing.T, r Request) *Program {
	t.Helper()
	p, err := Load(t.Context(), r)
	if err != nil {
		t.Fatal(err)
	}
	if p.SSA.ImportedPackage(PrimitivesPath) == nil {
		t.Error("the primitives are not loaded")
	}
	if p.Packages[len(p.Packages)-1] != p.Main {
		t.Error("Main is not the last package")
	}
	if len(p.Object.New.Blocks) == 0 {
		t.Error("the constructor is not built")
	}
	for _, method := range p.Object.Methods {
		if !types.IsInterface(p.Object.Type) && p.SSA.LookupMethod(p.Object.Type, nil, method.Name) == nil {
			t.Errorf("%s has no function", method.Name)
		}
	}
	return p
}

func mustFail(t *testing.T, r Request, pattern string) {
	t.Helper()
	_, err := Load(t.Context(), r)
	if err == nil || !regexp.MustCompile(pattern).MatchString(filepath.ToSlash(err.Error())) || strings.Contains(err.Error(), "\n") {
		t.Errorf("got the error %v, want one line that matches %s", err, pattern)
	}
}

// summary is an object's type and operations, then m if it takes words.
func summary(o Object) string {
	text := types.TypeString(o.Type, func(*types.Package) string { return "" })
	for _, method := range o.Methods {
		text += " " + method.Name + "(" + strings.Join(method.Params, ",") + ")"
	}
	if o.TakesWords {
		text += " m"
	}
	return text
}

func wantObject(t *testing.T, o Object, want string) {
	t.Helper()
	if got := summary(o); got != want {
		t.Errorf("got the object %s, want %s", got, want)
	}
}

func TestErrorsPointAtTheirLine(t *testing.T) {
	paths, err := filepath.Glob("testdata/errors/*")
	if err != nil || len(paths) == 0 {
		t.Fatal("no test files:", err)
	}
	for _, path := range paths {
		name := strings.TrimSuffix(filepath.Base(path), ".txt")
		t.Run(name, func(t *testing.T) {
			text := read(t, path)
			before, after, ok := strings.Cut(text, `// want "`)
			if !ok {
				t.Fatal("no want comment")
			}
			pattern, _, _ := strings.Cut(after, "\"\n")
			workIn(t, map[string]string{name: text})
			mustFail(t, Request{Target: name}, fmt.Sprintf(`^%s:%d:\d+: .*%s`, name, strings.Count(before, "\n")+1, pattern))
		})
	}
}

func TestBuiltinsLoadWithoutToolchain(t *testing.T) {
	t.Setenv("PATH", "")
	for _, builtin := range algos.All() {
		t.Run(builtin.Name, func(t *testing.T) {
			p := mustLoad(t, Request{Target: builtin.Name})
			if !slices.ContainsFunc(p.Directives, func(d Directive) bool { return d.Name == "spec" && d.Value == builtin.Spec }) {
				t.Errorf("the spec is not among %v", p.Directives)
			}
		})
	}
}

func TestCasesLoad(t *testing.T) {
	const root = "../../testdata/cases"
	table := read(t, root+"/cases.tsv")
	entries, err := os.ReadDir(root)
	if err != nil {
		t.Fatal(err)
	}
	for _, entry := range entries {
		if !entry.IsDir() {
			continue
		}
		t.Run(entry.Name(), func(t *testing.T) {
			r := Request{Target: root + "/" + entry.Name()}
			if match := regexp.MustCompile(`(?m)^` + entry.Name() + `\t.*--new '([^']*)'`).FindStringSubmatch(table); match != nil {
				r.New = match[1]
			}
			mustLoad(t, r).SSA.Build()
		})
	}
}

func TestEveryModelCompiles(t *testing.T) {
	text := "package p\n"
	for _, path := range slices.Concat(modelPaths(completeModels), modelPaths(partialModels)) {
		if path != PrimitivesPath {
			text += "import _ \"" + path + "\"\n"
		}
	}
	workIn(t, map[string]string{"a.go": counter, "b.go": text})
	t.Setenv("PATH", "")
	mustLoad(t, Request{Target: "."}).SSA.Build()
}

func TestBadTargets(t *testing.T) {
	workIn(t, map[string]string{
		"notes.txt":       "",
		"tests/a_test.go": counter,
		"two/a.go":        counter,
		"two/b.go":        "package q\n",
		"split/a.go":      counter + "var _ = helper\n",
		"split/b.go":      "package p\nvar helper int\n",
		"tagged/a.go":     "//go:build rare\n\n" + counter,
		"blank/a.go":      "",
		"cgo/a.go":        "package p\nimport \"C\"\n",
		"with/a.go":       counter + "//snapcheck:with gone.go\n",
	})
	for target, pattern := range map[string]string{
		"":            "^no target",
		"afek-bonded": `did you mean afek-bounded\?`,
		"gone.go":     "^gone.go: ",
		"notes.txt":   "not a .go file",
		"tests":       "no Go files",
		"two":         "^two/b.go:1:9: package q, but two/a.go is package p",
		"split/a.go":  "undefined: helper.*pass the folder split",
		"tagged":      "build constraints exclude",
		"blank":       "^blank/a.go:1:1: ",
		"cgo":         "^cgo/a.go:2:8: .*cgo is not supported",
		"with":        "^with/gone.go: .*directive at with/a.go:6:1",
	} {
		mustFail(t, Request{Target: target}, pattern)
	}
}

func TestEncodingsAndNames(t *testing.T) {
	const clean = "//go:build !rare\n\npackage größe\n\ntype Zähler int\n\n//snapcheck:bound 2*n\nfunc (Zähler) Ändern(量, _ int) {}\n"
	const dir = "my códe"
	for name, text := range map[string]string{"plain": clean, "CRLF": strings.ReplaceAll(clean, "\n", "\r\n"), "BOM": "\ufeff" + clean} {
		t.Run(name, func(t *testing.T) {
			file := filepath.Join(dir, "a b.go")
			workIn(t, map[string]string{file: text})
			for _, target := range []string{dir, file} {
				p := mustLoad(t, Request{Target: target})
				wantObject(t, p.Object, "*Zähler Ändern(量,)")
				if f := p.Files[0]; f.Name != file || string(f.Text) != clean || !f.Main {
					t.Errorf("got the file %s: %q", f.Name, f.Text)
				}
				if d := p.Directives[0]; d.Name != "bound" || d.Value != "2*n" || d.Method != "Ändern" || d.Pos.Line != 7 {
					t.Errorf("got the directive %+v", d)
				}
			}
		})
	}
}

func TestUTF16IsNamed(t *testing.T) {
	spaced := strings.Join(strings.Split(counter, ""), "\x00")
	for _, text := range []string{"\xff\xfe" + spaced + "\x00", "\xfe\xff\x00" + spaced, spaced + "\x00", "\x00" + spaced} {
		workIn(t, map[string]string{"a.go": text})
		mustFail(t, Request{Target: "a.go"}, "^a.go:1:1: .*UTF-16")
		mustFail(t, Request{Target: "."}, "^a.go:1:1: .*UTF-16")
	}
}

func TestABundleNeedsNoFiles(t *testing.T) {
	workIn(t, map[string]string{
		"a.go": counter + "\n//snapcheck:with driver/d.go\n", "driver/d.go": "package other\n\nimport \"strings\"\n\nvar _ = strings.ToUpper\n",
	})
	var programs []*Program
	for _, target := range []string{".", "a.go", "afek-composed"} {
		programs = append(programs, mustLoad(t, Request{Target: target}))
	}
	t.Chdir(t.TempDir())
	t.Setenv("PATH", "")
	for _, p := range programs {
		if again := mustLoad(t, Request{Bundle: p.Bundle}); !reflect.DeepEqual(again.Files, p.Files) || len(again.Directives) != len(p.Directives) {
			t.Errorf("%s loads differently from its bundle", p.Main)
		}
		file := p.Files[len(p.Files)-1]
		mustFail(t, Request{Bundle: p.Bundle.Replacing(file.Name, append(slices.Clone(file.Text), "var _ = planted\n"...))}, "undefined: planted")
		mustFail(t, Request{Bundle: p.Bundle.Replacing(file.Name, []byte("package p\nimport _ \"net/http\"\n"))}, "the bundle lacks net/http")
	}
	mustFail(t, Request{Bundle: &Bundle{}}, "no package to check")
}

func TestCancellation(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	if _, err := Load(ctx, Request{Target: "afek-bounded"}); !errors.Is(err, context.Canceled) {
		t.Errorf("got %v", err)
	}
}

func BenchmarkLoadBuiltin(b *testing.B) {
	for _, name := range []string{"afek-bounded", "imbs-raynal"} {
		b.Run(name, func(b *testing.B) {
			b.ReportAllocs()
			for b.Loop() {
				if _, err := Load(b.Context(), Request{Target: name}); err != nil {
					b.Fatal(err)
				}
			}
		})
	}
}
