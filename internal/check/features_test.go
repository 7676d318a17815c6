package check

import (
	"encoding/json"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/snapcheck/snapcheck/internal/results"
)

var (
	// A check line reads: FLAGS => VERDICT [PROPERTY] [METHOD=WORST]... ["text in the report"]...
	checkLine   = regexp.MustCompile(`(?m)^// check:(.*)=> (\w+)(.*)$`)
	expectation = regexp.MustCompile(`"[^"]*"|\S+`)
)

func TestFeatures(t *testing.T) {
	paths, err := filepath.Glob("testdata/features/*.go")
	if err != nil || len(paths) == 0 {
		t.Fatalf("no objects: %v", err)
	}
	for _, path := range paths {
		source := readFeature(t, path)
		lines := checkLine.FindAllStringSubmatch(source, -1)
		if len(lines) == 0 || len(lines) != strings.Count(source, "// check:") {
			t.Errorf("%s: a check line is missing or malformed", path)
		}
		for _, line := range lines {
			t.Run(filepath.Base(path)+line[1], func(t *testing.T) {
				t.Parallel()
				expectReport(t, mustRun(t, path, line[1]), results.Verdict(line[2]), line[3])
			})
		}
	}
}

func TestSlowGrowthIsNamed(t *testing.T) {
	t.Parallel()
	if r := mustRun(t, "time-lapse", "--workload scan:forever,update:forever"); !strings.Contains(r.Reason, "color[*] seems to grow") {
		t.Errorf("got %s: %s", r.Verdict, r.Reason)
	}
}

func expectReport(t *testing.T, r *results.Report, verdict results.Verdict, details string) {
	t.Helper()
	if r.Verdict != verdict {
		t.Fatalf("got %s %s %s, want %s", r.Verdict, violatedProperty(r), r.Reason, verdict)
	}
	if property := violatedProperty(r); slices.Contains(progressProperties, property) && r.Counterexample.CycleFrom == 0 {
		t.Errorf("the counterexample to %s has no cycle", property)
	}
	for _, want := range expectation.FindAllString(details, -1) {
		method, worst, isSteps := strings.Cut(want, "=")
		switch {
		case want[0] == '"':
			if text := reportText(t, r); !strings.Contains(text, strings.Trim(want, `"`)) {
				t.Errorf("the report lacks %s: %s", want, text)
			}
		case isSteps:
			if got := worstCase(r, method); got != worst {
				t.Errorf("the worst case of %s is %s, want %s", method, got, worst)
			}
		case violatedProperty(r) != want:
			t.Errorf("%s is violated, want %s", violatedProperty(r), want)
		}
	}
}

func worstCase(r *results.Report, method string) string {
	switch steps, ok := r.Steps[method]; {
	case !ok:
		return "missing"
	case steps.Worst == nil:
		return "spins"
	default:
		return strconv.Itoa(*steps.Worst)
	}
}

func reportText(t *testing.T, r *results.Report) string {
	t.Helper()
	text, err := json.Marshal(r)
	if err != nil {
		t.Fatal(err)
	}
	return string(text)
}

func readFeature(t *testing.T, path string) string {
	t.Helper()
	source, err := os.ReadFile(path)
	if err != nil {
		t.Fatal(err)
	}
	return strings.ReplaceAll(string(source), "\r\n", "\n")
}

func TestBoundedSnapshotIsWaitFreeForever(t *testing.T) {
	if testing.Short() {
		t.Skip("searches over a million states")
	}
	t.Parallel()
	expectReport(t, mustRun(t, "afek-bounded", "-n 2 --ops forever --check linearizable,wait-free"), results.Holds, "")
}

func TestSourceFormDoesNotChangeTheReport(t *testing.T) {
	source := readFeature(t, "testdata/features/role.go")
	forms := []struct{ name, folder, source string }{
		{"CRLF", "crlf", strings.ReplaceAll(source, "\n", "\r\n")},
		{"byte-order mark", "bom", "\ufeff" + source},
		{"non-ASCII names", "größe", strings.ReplaceAll(source, "words", "wörter語")},
		{"spaces in the path", "my own objects", source},
	}
	report := func(t *testing.T, folder, source, flags string) string {
		dir := filepath.Join(t.TempDir(), folder)
		if err := os.Mkdir(dir, 0o700); err != nil {
			t.Fatal(err)
		}
		path := filepath.Join(dir, "object.go")
		if err := os.WriteFile(path, []byte(source), 0o600); err != nil {
			t.Fatal(err)
		}
		r := mustRun(t, path, flags+" --workers 1")
		r.Seconds = 0
		quoted, err := json.Marshal(dir + string(filepath.Separator))
		if err != nil {
			t.Fatal(err)
		}
		return strings.NewReplacer(strings.Trim(string(quoted), `"`), "", "wörter語", "words").Replace(reportText(t, r))
	}
	for _, flags := range []string{"", "--role Scan=Collect"} {
		want := report(t, "clean", source, flags)
		for _, form := range forms {
			t.Run(form.name+flags, func(t *testing.T) {
				if got := report(t, form.folder, form.source, flags); got != want {
					t.Errorf("got\n%s\nwant\n%s", got, want)
				}
			})
		}
	}
}

func TestPackageInsideAModule(t *testing.T) {
	const header = "package step\n\nimport \"sync/atomic\"\n\n"
	root := t.TempDir()
	writeTree(t, root, map[string]string{
		"go.mod":        "module example.com/shop\n\ngo 1.22\n",
		"step/exact.go": "//go:build !lossy\n\n" + header + "func Up(n *int32) int32 { return atomic.AddInt32(n, 1) }\n",
		"step/lossy.go": "//go:build lossy\n\n" + header + "func Up(n *int32) int32 { return atomic.SwapInt32(n, atomic.LoadInt32(n)+1) }\n",
		"till/till.go":  "package till\n\nimport \"example.com/shop/step\"\n\nfunc ticket(n *int32) int32 { return step.Up(n) }\n",
		"driver.go":     "package till\n\ntype Till struct{ n int32 }\n\nfunc New() *Till { return new(Till) }\n\nfunc (t *Till) Next() int32 { return ticket(&t.n) }\n",
	})
	for flags, verdict := range map[string]results.Verdict{"": results.Holds, "--tags lossy": results.Violated} {
		o := optionsFor(t, filepath.Join(root, "till"), flags)
		o.With = []string{filepath.Join(root, "driver.go")}
		r, err := Run(t.Context(), o)
		if err != nil {
			t.Fatal(err)
		}
		expectReport(t, r, verdict, "")
	}
}

func TestVariablesSetOutsideTheSourceAreRefused(t *testing.T) {
	for want, data := range map[string]string{
		"Text is set by //go:embed":    "import _ \"embed\"\n\n//go:embed go.txt\nvar Text string",
		"raw is set by //go:embed":     "import _ \"embed\"\n\nvar (\n\tText = raw\n\t//go:embed go.txt\n\n\traw string\n)",
		"Text is set by //go:linkname": "import _ \"unsafe\"\n\n//go:linkname Text example.com/shop/other.Text\nvar Text string",
	} {
		t.Chdir(t.TempDir())
		writeTree(t, ".", map[string]string{
			"go.mod": "module example.com/shop\n\ngo 1.22\n", "data/go.txt": "text", "data/data.go": "package data\n\n" + data,
			"shop.go": "package shop\n\nimport \"example.com/shop/data\"\n\ntype T struct{}\n\nfunc (T) Get() {\n\tif data.Text != \"\" {\n\t\tpanic(1)\n\t}\n}\n",
		})
		if _, err := Run(t.Context(), optionsFor(t, ".", "")); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want %s", err, want)
		}
	}
}
