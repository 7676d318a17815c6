package main

import (
	"context"
	"encoding/json"
	"os"
	"regexp"
	"slices"
	"strings"
	"testing"
)

// ending is all that a user sees of one command.
type ending struct {
	code           exitCode
	stdout, stderr string
}

func snapcheck(ctx context.Context, args ...string) ending {
	if len(args) > 0 && args[0] == "check" {
		args = slices.Insert(args, 1, "--memory=2GiB", "--timeout=60s") // later flags win
	}
	var stdout, stderr strings.Builder
	code := run(ctx, args, &stdout, &stderr)
	return ending{code, stdout.String(), stderr.String()}
}

// expect runs a command, and returns its standard output.
func expect(t *testing.T, want exitCode, args ...string) string {
	t.Helper()
	e := snapcheck(t.Context(), args...)
	if e.code != want {
		t.Fatalf("%v: got %v, want %v\n%s%s", args, e.code, want, e.stdout, e.stderr)
	}
	return e.stdout
}

// expectRefusal wants exit code 2, and nothing but one line that matches pattern.
func expectRefusal(t *testing.T, pattern string, args ...string) {
	t.Helper()
	e := snapcheck(t.Context(), args...)
	line, rest, _ := strings.Cut(e.stderr, "\n")
	message, named := strings.CutPrefix(line, "snapcheck: ")
	if e.code != 2 || e.stdout != "" || rest != "" || !named || !regexp.MustCompile(pattern).MatchString(message) {
		t.Errorf("%v: got %v, want 2 and one line that matches %s\n%s%s", args, e.code, pattern, e.stdout, e.stderr)
	}
}

func decode[T any](t *testing.T, text string) (value T) {
	t.Helper()
	if err := json.Unmarshal([]byte(text), &value); err != nil {
		t.Fatalf("%v in\n%s", err, text)
	}
	return value
}

func readFile(t *testing.T, path string) string {
	t.Helper()
	text, err := os.ReadFile(path)
	if err != nil {
		t.Fatal(err)
	}
	return string(text)
}

func writeFile(t *testing.T, path, text string) {
	t.Helper()
	if err := os.WriteFile(path, []byte(text), 0o666); err != nil {
		t.Fatal(err)
	}
}

func TestHelpNamesTheCommands(t *testing.T) {
	help := expect(t, 0, "--help")
	for _, name := range []string{"check", "list", "new"} {
		if !strings.Contains(help, "\n  "+name+" ") {
			t.Errorf("%s is missing from\n%s", name, help)
		}
	}
}
