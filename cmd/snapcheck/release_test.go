//go:build release

package main

import (
	"archive/zip"
	"crypto/sha256"
	"debug/buildinfo"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"runtime"
	"runtime/debug"
	"slices"
	"strings"
	"testing"
)

const (
	modulePath = "github.com/snapcheck/snapcheck"
	releaseTag = "v0.99.0"
)

const standardLibraryUser = `package stack

import (
	"errors"
	"slices"
	"sync"
	"sync/atomic"
)

var ErrEmpty = errors.New("empty")

type Stack struct {
	mu    sync.Mutex
	items atomic.Pointer[[]int]
}

func New() *Stack {
	s := new(Stack)
	s.items.Store(new([]int))
	return s
}

func (s *Stack) Push(v int) {
	s.mu.Lock()
	defer s.mu.Unlock()
	items := append(slices.Clone(*s.items.Load()), v)
	s.items.Store(&items)
}

func (s *Stack) Top() (int, error) {
	if items := *s.items.Load(); len(items) > 0 {
		return items[len(items)-1], nil
	}
	return 0, ErrEmpty
}
`

const memUser = `package counter

import "github.com/snapcheck/snapcheck/mem"

type Counter struct{ r mem.Register[int] }

func (c *Counter) Next() int {
	n := c.r.Read() + 1
	c.r.Write(n)
	return n
}
`

// taggedRepository commits and tags a copy of the checkout as it is now.
func taggedRepository(t *testing.T) string {
	repository := t.TempDir()
	git := func(args ...string) {
		settings := []string{"-c", "user.name=Test", "-c", "user.email=test@example.com", "-c", "commit.gpgsign=false", "-c", "tag.gpgsign=false"}
		execute(t, 0, repository, nil, "git", append(settings, args...)...)
	}
	git("init", "--quiet")
	git("--work-tree", checkout(t), "add", "--all")
	git("commit", "--quiet", "--message", "Release")
	git("tag", releaseTag)
	git("reset", "--quiet", "--hard")
	return repository
}

func expectVersion(t *testing.T, binary string) {
	t.Helper()
	if got, want := execute(t, 0, "", nil, binary, "--version"), "snapcheck version "+releaseTag+"\n"; got != want {
		t.Errorf("got %q, want %q", got, want)
	}
}

func TestReleaseArchivesWorkWithNoToolchain(t *testing.T) {
	dir := t.TempDir()
	script := filepath.Join(taggedRepository(t), "scripts", "release")
	execute(t, 0, dir, nil, script, "-o", "my dist", runtime.GOOS+"/"+runtime.GOARCH, "windows/amd64")
	dist := filepath.Join(dir, "my dist")
	native, windows := "snapcheck_"+releaseTag+"_"+runtime.GOOS+"_"+runtime.GOARCH, "snapcheck_"+releaseTag+"_windows_amd64"

	var sums string
	for _, name := range []string{native + ".tar.gz", windows + ".zip"} {
		sums += fmt.Sprintf("%x  %s\n", sha256.Sum256([]byte(readFile(t, filepath.Join(dist, name)))), name)
	}
	if got := readFile(t, filepath.Join(dist, "SHA256SUMS")); got != sums {
		t.Errorf("got the checksums\n%swant\n%s", got, sums)
	}

	zipped, err := zip.OpenReader(filepath.Join(dist, windows+".zip"))
	if err != nil {
		t.Fatal(err)
	}
	defer zipped.Close()
	expectFiles(t, zipped, windows, "snapcheck.exe", "LICENSE", "README.md")
	execute(t, 0, dir, nil, "tar", "-xzf", filepath.Join(dist, native+".tar.gz"))
	expectFiles(t, os.DirFS(dir), native, "snapcheck", "LICENSE", "README.md")

	binary := filepath.Join(dir, native, "snapcheck")
	expectVersion(t, binary)
	expectStatic(t, binary)
	expectChecksWithNoToolchain(t, binary)
}

func expectFiles(t *testing.T, archive fs.FS, folder string, names ...string) {
	t.Helper()
	for _, name := range names {
		if text, err := fs.ReadFile(archive, folder+"/"+name); len(text) == 0 {
			t.Errorf("%s has no %s: %v", folder, name, err)
		}
	}
}

func expectStatic(t *testing.T, binary string) {
	t.Helper()
	info, err := buildinfo.ReadFile(binary)
	if err != nil {
		t.Fatal(err)
	}
	for _, want := range []debug.BuildSetting{{Key: "CGO_ENABLED", Value: "0"}, {Key: "-trimpath", Value: "true"}} {
		if !slices.Contains(info.Settings, want) {
			t.Errorf("%v is missing from %v", want, info.Settings)
		}
	}
}

func expectChecksWithNoToolchain(t *testing.T, binary string) {
	dir := t.TempDir()
	writeFile(t, filepath.Join(dir, "stack.go"), standardLibraryUser)
	writeFile(t, filepath.Join(dir, "counter.go"), memUser)
	noToolchain := []string{"PATH=" + dir, "HOME=" + dir, "GOROOT=", "GOPATH=", "GOMODCACHE="}
	for _, c := range []struct {
		target, headline string
		code             exitCode
	}{
		{"afek-bounded", "HOLDS", exitHolds},
		{"stack.go", "HOLDS", exitHolds},
		{"counter.go", "VIOLATED linearizable", exitViolated},
	} {
		output := execute(t, c.code, dir, noToolchain, binary, "check", c.target, "--memory=2GiB", "--timeout=60s")
		if !strings.HasPrefix(output, c.target+": "+c.headline) {
			t.Errorf("want %s, got\n%s", c.headline, output)
		}
	}
}

func TestReleaseRefusesAnUnknownPlatform(t *testing.T) {
	dir := t.TempDir()
	output := execute(t, 2, dir, nil, filepath.Join(checkout(t), "scripts", "release"), "-o", "dist", "linux/amd64", "macos")
	if entries, _ := os.ReadDir(dir); len(entries) > 0 || !strings.Contains(output, "macos is not a platform") {
		t.Errorf("it wrote %v and said\n%s", entries, output)
	}
}

func TestReleaseInstallsFromAGitURL(t *testing.T) {
	goEnv := func(name string) string { return strings.TrimSpace(execute(t, 0, "", nil, "go", "env", name)) }
	bin := t.TempDir()
	execute(t, 0, bin, []string{
		"GIT_CONFIG_COUNT=1", "GIT_CONFIG_KEY_0=url.file://" + taggedRepository(t) + ".insteadOf", "GIT_CONFIG_VALUE_0=https://" + modulePath,
		"GIT_ALLOW_PROTOCOL=file", "GOPRIVATE=" + modulePath, "GOBIN=" + bin,
		// The made-up tag must stay out of the real module cache, which serves the dependencies.
		"GOMODCACHE=" + t.TempDir(), "GOPROXY=file://" + goEnv("GOMODCACHE") + "/cache/download," + goEnv("GOPROXY"), "GOSUMDB=off",
		"CGO_ENABLED=0", // with -trimpath, this shares the archive's compiled packages
	}, "go", "install", "-modcacherw", "-trimpath", modulePath+"/cmd/snapcheck@"+releaseTag)
	expectVersion(t, filepath.Join(bin, "snapcheck"))
	expectChecksWithNoToolchain(t, filepath.Join(bin, "snapcheck"))
}

func TestReleaseFollowsTheWholeTutorial(t *testing.T) {
	followTutorial(t, readTutorial(t))
}
