package main

import (
	"fmt"
	"path/filepath"
	"regexp"
	"strings"
	"testing"
)

var wantComment = regexp.MustCompile(`// want "(.*)"$`)

// eachMarked runs test on each file of a folder, with the line and the pattern
// of its // want "regexp" comment.
func eachMarked(t *testing.T, dir string, test func(t *testing.T, at position, pattern string)) {
	t.Helper()
	paths, _ := filepath.Glob(filepath.Join(dir, "*"))
	if len(paths) == 0 {
		t.Fatalf("%s is empty", dir)
	}
	for _, path := range paths {
		t.Run(filepath.Base(path), func(t *testing.T) {
			text := readFile(t, path)
			// A file that gofmt cannot parse is kept under another extension.
			if name, ok := strings.CutSuffix(filepath.Base(path), ".txt"); ok {
				t.Chdir(t.TempDir())
				path = name
				writeFile(t, path, text)
			}
			for i, line := range strings.Split(text, "\n") {
				if match := wantComment.FindStringSubmatch(line); match != nil {
					test(t, position{path, i + 1}, match[1])
					return
				}
			}
			t.Fatal("the file has no want comment")
		})
	}
}

func TestBadCodeIsRefusedAtItsPosition(t *testing.T) {
	eachMarked(t, "testdata/refused", func(t *testing.T, at position, pattern string) {
		expectRefusal(t, fmt.Sprintf(`^%s:%d:\d+: .*(%s)`, regexp.QuoteMeta(at.File), at.Line, pattern), "check", at.File)
	})
}

func TestUnreachableCodeIsNotRefused(t *testing.T) {
	expectReport(t, 0, "testdata/unreachable.go")
}

func TestPanicIsAViolation(t *testing.T) {
	eachMarked(t, "testdata/panics", func(t *testing.T, at position, pattern string) {
		got := expectViolation(t, "no-panic", at.File).Counterexample.Panic
		if got.position != at || !regexp.MustCompile(pattern).MatchString(got.Message) {
			t.Errorf("got %q at %v, want %s at %v", got.Message, got.position, pattern, at)
		}
		if text := expect(t, 1, "check", at.File); !regexp.MustCompile(strings.Trim(pattern, "^$")).MatchString(text) {
			t.Errorf("the text lacks %s:\n%s", pattern, text)
		}
	})
}

func TestBadCommandsAreRefused(t *testing.T) {
	for command, pattern := range map[string]string{
		"frobnicate":                  "unknown command",
		"list extra":                  "usage: snapcheck list",
		"new":                         "usage: snapcheck new NAME",
		"check":                       "usage: snapcheck check TARGET",
		"check a b":                   "usage: snapcheck check TARGET",
		"check afek-bonded":           `did you mean .?afek-bounded.?\?`,
		"check missing.go":            "missing.go",
		"check ./missing":             "missing",
		"check imbs-raynal -m 0":      "words|-m",
		"check imbs-raynal -m 999999": "words|-m",
	} {
		expectRefusal(t, pattern, strings.Fields(command)...)
	}
}

func TestBadFlagsAreRefused(t *testing.T) {
	for flags, pattern := range map[string]string{
		"--frobnicate":                 "unknown flag",
		"-n 0":                         "procs|-n",
		"-n -1":                        "procs|-n",
		"-n 1000":                      "procs|-n",
		"-n many":                      "procs|-n",
		"--ops 0":                      "--ops",
		"--ops often":                  "--ops",
		"--ops forever --values fresh": "forever",
		"--values 0":                   "--values",
		"--values some":                "--values",
		"--workload scna:1":            "scna.*[sS]can",
		"--workload scan:-1":           "--workload",
		"--workload scan:x":            "--workload",
		"--workload ,":                 "--workload",
		"--workload scan:1 -n 3":       "--workload",
		"--spec snapshoot":             `did you mean snapshot\?`,
		"--spec model:Missing":         "Missing",
		"--bound Scan":                 "--bound",
		"--bound Scan=n+":              "--bound",
		"--bound Scan=k":               "--bound",
		"--bound Scan=n/0":             "--bound",
		"--bound Scan=-1":              "--bound",
		"--bound Peek=1":               "Peek",
		"--check linearisable":         "linearizable",
		"--reduction off":              "--reduction",
		"--workers 0":                  "--workers",
		"--memory 12":                  "--memory",
		"--timeout soon":               "--timeout",
		"--timeout -1s":                "--timeout",
		"--new Missing":                "Missing",
		"--with missing.go":            "missing.go",
		"--pid nobody":                 "nobody",
		"--arg key=0,1":                "key",
	} {
		expectRefusal(t, pattern, append([]string{"check", "single-collect"}, strings.Fields(flags)...)...)
	}
}

func TestLongLoopThatEndsIsNotRefused(t *testing.T) {
	expectReport(t, 0, "testdata/long_loop.go", "-n", "1")
}
