package suite

import (
	"fmt"
	"os"
	"path/filepath"
	"reflect"
	"slices"
	"strings"
	"testing"

	"golang.org/x/text/encoding/unicode"

	"github.com/snapcheck/snapcheck/algos"
)

// readText reads text as the suite ci/s.yaml, in a new working directory.
func readText(t *testing.T, text string) (*Suite, error) {
	t.Helper()
	t.Chdir(t.TempDir())
	if err := os.Mkdir("ci", 0o777); err != nil {
		t.Fatal(err)
	}
	if err := os.WriteFile("ci/s.yaml", []byte(text), 0o666); err != nil {
		t.Fatal(err)
	}
	return Read("ci/s.yaml")
}

func mustRead(t *testing.T, text string) *Suite {
	t.Helper()
	s, err := readText(t, text)
	if err != nil {
		t.Fatal(err)
	}
	return s
}

func TestListsMakeMatrices(t *testing.T) {
	for keys, want := range map[string]string{
		"procs: [2, 3], ops: [1, forever]":   "--procs 2 --ops 1|--procs 2 --ops forever|--procs 3 --ops 1|--procs 3 --ops forever",
		"bound: [Scan=1, Update=2]":          "--bound Scan=1|--bound Update=2",
		"bound: [[Scan=1, Update=2]]":        "--bound Scan=1 --bound Update=2",
		"tags: [[a], [b, c]]":                "--tags a|--tags b --tags c",
		`arg: ["k=0,1", k=2]`:                "--arg k=0,1|--arg k=2",
		`workload: ["a:1,b:1", "a:2"]`:       "--workload a:1,b:1|--workload a:2",
		"exact: [true, False]":               "--exact=true|--exact=False",
		"<<: {procs: 2, ops: 2}, procs: [4]": "--ops 2 --procs 4",
	} {
		var got []string
		for _, c := range mustRead(t, "checks: [{target: bloom, "+keys+"}]").Checks {
			got = append(got, strings.TrimPrefix(c.Name, "bloom "))
		}
		if strings.Join(got, "|") != want {
			t.Errorf("%s: got %q, want %s", keys, got, want)
		}
	}
}

func TestPathsStartAtTheFile(t *testing.T) {
	var got []string
	for _, c := range mustRead(t, `checks: [{target: [bloom, ./bloom, 'a\b.go', ..], with: driver.go}]`).Checks {
		got = append(got, filepath.ToSlash(c.Options.Target+" "+c.Options.With[0]))
	}
	if want := []string{"bloom ci/driver.go", "ci/bloom ci/driver.go", "ci/a/b.go ci/driver.go", ". ci/driver.go"}; !slices.Equal(got, want) {
		t.Errorf("got %q, want %q", got, want)
	}
}

func TestFilesAsPeopleSaveThem(t *testing.T) {
	const clean = "checks:\n  - target: bloom\n    expect: violated\n    procs: 2\n"
	utf16, err := unicode.UTF16(unicode.LittleEndian, unicode.UseBOM).NewEncoder().String(clean)
	if err != nil {
		t.Fatal(err)
	}
	want := mustRead(t, clean)
	for _, text := range []string{
		"\ufeff" + clean, utf16, clean + "---\n", strings.TrimSpace(clean),
		strings.ReplaceAll(clean, "\n", "\r\n"), strings.ReplaceAll(clean, "\n", " \t\n"),
		strings.ReplaceAll(clean, "\n", " # why\n"), strings.ReplaceAll(clean, "violated", "Violated"),
	} {
		if got := mustRead(t, text); !reflect.DeepEqual(got, want) {
			t.Errorf("%q: got %+v, want %+v", text, got, want)
		}
	}
}

func TestRefusalsNameTheLineAndCause(t *testing.T) {
	const entry = "checks:\n- target: bloom\n  "
	many := "[" + strings.Repeat("1,", 200) + "1]"
	bomb := "checks:\n- &a0 {target: bloom}\n"
	for i := range 30 {
		bomb += fmt.Sprintf("- &a%d {<<: [*a%d, *a%[2]d, *a%[2]d]}\n", i+1, i)
	}
	for _, c := range [][2]string{
		{"# nothing\n", ":1: the suite is empty"},
		{"version: 1\n", ":1: the suite is empty"},
		{"checks:\n", ":1:8: the suite is empty"},
		{"checks: []\n", ":1:9: the suite is empty"},
		{"check: []\n", `:1:1: unknown key "check"; did you mean checks?`},
		{"later: 1\nversion: 2\n", ":2:10: the suite has version 2, from a newer"},
		{"checks:\n- procs: 2\n", ":2:3: the entry has no target"},
		{"version:\u00a01\nchecks:\n- target: bloom\n", "line 1 has a no-break space"},
		{"checks:\n\t- target: bloom\n", "line 2 is indented with a tab"},
		{entry + "worklaod: a", `:3:3: unknown key "worklaod"; did you mean workload?`},
		{entry + "n: 2", "did you mean procs?"},
		{entry + "target: b", `:3:3: duplicate key "target", first given at line 2`},
		{entry + "\n---\nchecks: []", ":4:1: a second YAML document"},
		{entry + "name: caf\xe9", ":3: the text is not UTF-8"},
		{entry + "ops: *missing", ":3: not valid YAML: unknown anchor"},
		{entry + "html: a.html", ":3:3: html is about output"},
		{entry + "expect: incomplete", ":3:11: expect: incomplete proves nothing"},
		{entry + "expect:", "expect has no value"},
		{entry + "ops: []", ":3:8: the list is empty"},
		{entry + "ops: [[1, 2]]", ":3:9: ops cannot be repeated"},
		{entry + "timeout: 5", `:3:12: timeout "5": use a positive time`},
		{entry + "workload: [scan:1,update:2]", "quote each whole workload"},
		{entry + "tags: [a, b]", "this list is ambiguous"},
		{entry + "arg: [k=0,1]", "this list is ambiguous"},
		{entry + "property: fresh", "needs expect: violated"},
		{entry + "worst: {Read: -1}", "use a whole number"},
		{entry + "worst: {Read: 1}\n  expect: violated", "worst needs expect: holds"},
		{entry + "worst: {Read: 1}\n  sweep: 1s", "worst needs a fixed workload"},
		{entry + "ops: " + many + "\n  procs: " + many, ":2:3: with this entry's matrix, the suite has more than 10000 checks"},
		{"checks:\n- &a {<<: *a}", ":2:3: this mapping merges itself"},
		{bomb, "with its aliases expanded"},
	} {
		if _, err := readText(t, c[0]); err == nil || !strings.Contains(err.Error(), c[1]) {
			t.Errorf("%.80q: got %v, want %s", c[0], err, c[1])
		}
	}
}

func TestTheRepositorysSuiteHasEveryBuiltin(t *testing.T) {
	s, err := Read("../../snapcheck.yaml")
	if err != nil {
		t.Fatal(err)
	}
	for _, b := range algos.All() {
		if !slices.ContainsFunc(s.Checks, func(c Check) bool { return c.Name == b.Name && string(c.Verdict) == b.Verdict }) {
			t.Errorf("snapcheck.yaml needs an entry with no flags, target: %s and expect: %s", b.Name, b.Verdict)
		}
	}
}
