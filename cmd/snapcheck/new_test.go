package main

import (
	"os"
	"path/filepath"
	"strings"
	"testing"
)

func TestDeletingTheToggleGivesACounterexampleOnTheCopy(t *testing.T) {
	t.Chdir(t.TempDir())
	path := filepath.Join("mine", "snapshot.go")
	if text := expect(t, 0, "new", "mine", "--from", "afek-bounded"); !strings.Contains(text, path) || !strings.Contains(text, "snapcheck check ./mine") {
		t.Errorf("the output does not say what to do next:\n%s", text)
	}
	expectReport(t, 0, "./mine")

	before, after, found := strings.Cut(readFile(t, path), "\ts.toggle[i] = !s.toggle[i]\n")
	if !found {
		t.Fatal("the copy has no toggle to delete")
	}
	writeFile(t, path, before+after)
	lines := strings.Split(before+after, "\n")
	args := []string{"./mine", "--workload", "scan:1,any:2,update:2"}
	steps := expectViolation(t, "linearizable", args...).Counterexample.Steps
	for _, step := range steps {
		if step.File != path || step.Line < 1 || step.Line > len(lines) {
			t.Fatalf("a step is at %v, outside the copy", step.position)
		}
		if line := lines[step.Line-1]; !strings.Contains(line, ".Read(") && !strings.Contains(line, ".Write(") {
			t.Errorf("a step is at line %d, which has no access: %s", step.Line, line)
		}
	}
	if text := expect(t, 1, append([]string{"check"}, args...)...); !strings.Contains(text, "snapshot.go:") {
		t.Errorf("the text points at no line of the copy:\n%s", text)
	}
}

func TestNewNeverOverwrites(t *testing.T) {
	t.Chdir(t.TempDir())
	expect(t, 0, "new", "mine", "--from", "single-collect")
	for target, path := range map[string]string{"mine": "mine/snapshot.go", "file": "file"} {
		writeFile(t, path, "my work")
		expectRefusal(t, target, "new", target, "--from", "afek-bounded")
		if got := readFile(t, path); got != "my work" {
			t.Errorf("%s now holds\n%s", path, got)
		}
	}
}

func TestNewTakesAnyFolderName(t *testing.T) {
	t.Chdir(t.TempDir())
	for _, name := range []string{"my-snapshot", "2nd", "func", "main", "a/b c", "afek-bounded"} {
		expect(t, 0, "new", name, "--from", "single-collect")
		expectReport(t, 0, "./"+name, "-n", "2")
	}
}

func TestNewWritesNothingWithoutABuiltin(t *testing.T) {
	t.Chdir(t.TempDir())
	expectRefusal(t, "--from", "new", "mine")
	expectRefusal(t, `did you mean afek-bounded\?`, "new", "mine", "--from", "afek-bonded")
	if entries, err := os.ReadDir("."); err != nil || len(entries) > 0 {
		t.Errorf("got %v, %v, want an empty folder", entries, err)
	}
}
