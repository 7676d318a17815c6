package snaptest

import (
	"context"
	"errors"
	"io/fs"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"
	"time"

	"golang.org/x/tools/txtar"
)

// userTree is testdata/user.txtar, written outside the checkout.
type userTree struct {
	*testing.T
	root string
}

func newUserTree(t *testing.T) userTree {
	if testing.Short() {
		t.Skip("it builds another module")
	}
	u := userTree{t, t.TempDir()}
	archive, err := txtar.ParseFile("testdata/user.txtar")
	u.must(err)
	for _, file := range archive.Files {
		u.write(file.Name, string(file.Data))
	}
	// With this module's requirements and sums, nothing needs to be downloaded.
	checkout := filepath.Dir(packageDir)
	for _, name := range []string{"go.mod", "go.sum"} {
		text, err := os.ReadFile(filepath.Join(checkout, name))
		u.must(err)
		u.write("app/"+name, string(text))
	}
	u.goCommand(true, "mod", "edit", "-module=example.com/app",
		"-require=github.com/snapcheck/snapcheck@v0.0.0", "-replace=github.com/snapcheck/snapcheck="+checkout,
		"-require=example.com/replaced@v0.0.0", "-replace=example.com/replaced=../replaced")
	u.age("app/go.mod")
	return u
}

func (u userTree) must(err error) {
	u.Helper()
	if err != nil {
		u.Fatal(err)
	}
}

func (u userTree) write(name, text string) {
	path := filepath.Join(u.root, name)
	u.must(os.MkdirAll(filepath.Dir(path), 0o777))
	u.must(os.WriteFile(path, []byte(text), 0o666))
	u.age(name)
}

// age is needed because go test caches no result that rests on a file under two seconds old.
func (u userTree) age(name string) {
	u.must(os.Chtimes(filepath.Join(u.root, name), time.Time{}, time.Now().Add(-time.Hour)))
}

// add appends to a file, or makes it.
func (u userTree) add(name, text string) {
	old, err := os.ReadFile(filepath.Join(u.root, name))
	if !errors.Is(err, fs.ErrNotExist) {
		u.must(err)
	}
	u.write(name, string(old)+text)
}

func (u userTree) goCommand(succeeds bool, args ...string) string {
	u.Helper()
	ctx, cancel := context.WithTimeout(u.Context(), 8*time.Minute)
	defer cancel()
	cmd := exec.CommandContext(ctx, "go", args...)
	cmd.Dir = filepath.Join(u.root, "app")
	output, err := cmd.CombinedOutput()
	if (err == nil) != succeeds {
		u.Fatalf("go %v: error %v, want success to be %v\n%s", args, err, succeeds, output)
	}
	return string(output)
}

func (u userTree) expectCached(want bool, when string) {
	u.Helper()
	if output := u.goCommand(true, "test", "-vet=off", "./cell"); strings.Contains(output, "(cached)") != want {
		u.Fatalf("%s: want cached to be %v\n%s", when, want, output)
	}
}

// expectRerunAfter adds a comment, which changes no compiled code, to each file in turn.
func (u userTree) expectRerunAfter(names ...string) {
	u.expectCached(false, "at first")
	for _, name := range names {
		u.expectCached(true, "before editing "+name)
		if _, err := os.Stat(filepath.Join(u.root, name)); err != nil {
			u.add(name, "package "+filepath.Base(filepath.Dir(name))+"\n")
		}
		u.add(name, "// edited\n")
		u.expectCached(false, "after editing "+name)
	}
}

func TestEditsInvalidateTheTestCache(t *testing.T) {
	u := newUserTree(t)
	u.expectRerunAfter("app/cell/cell.go", "replaced/replaced.go", "drivers/driver.go")

	u.expectCached(true, "before the break")
	u.write("replaced/replaced.go", "package replaced\n\nfunc Same(v int) int { return 0 }\n")
	expectTexts(t, u.goCommand(false, "test", "-vet=off", "./cell"),
		"FAIL: TestInternal", "FAIL: TestExternal", "external_test.go:11: cell: VIOLATED linearizable", "cell.go:15")
}
