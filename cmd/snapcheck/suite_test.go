package main

import (
	"encoding/xml"
	"path/filepath"
	"strings"
	"testing"
)

// suiteArgs writes a suite in a new working directory, and returns the command that runs it.
func suiteArgs(t *testing.T, checks string, flags ...string) []string {
	t.Helper()
	t.Chdir(t.TempDir())
	t.Setenv("GITHUB_ACTIONS", "")
	t.Setenv("GITHUB_WORKSPACE", "")
	writeFile(t, "snapcheck.yaml", "checks:\n"+checks)
	return append([]string{"suite", "--memory=2GiB", "--timeout=60s"}, flags...)
}

func TestSuiteVersion1StillRuns(t *testing.T) {
	out := expect(t, 0, "suite", "testdata/formats/suite-1.yaml", "--memory=2GiB", "--timeout=60s", "--out", t.TempDir())
	if !strings.HasSuffix(out, "\n6 checks: 6 as expected\n") {
		t.Errorf("got\n%s", out)
	}
}

func TestSuiteExitCodes(t *testing.T) {
	const cutShort = "- {target: afek-bounded, ops: 3, timeout: 1ns, expect: violated}\n"
	for _, c := range []struct {
		checks string
		code   exitCode
		says   string
	}{
		{"- {target: afek-bounded, worst: {scan: 35}}", 1, "worst case of Scan: pinned 35, got 36"},
		{"- {target: double-collect, procs: 2, worst: {Update: spins}}", 1, "pinned spins, got 1"},
		{"- {target: double-collect, procs: 2, expect: violated}", 1, "expected violated, got holds"},
		{"- {target: single-collect, expect: violated, property: race-free}", 1, "expected violated race-free, got violated linearizable"},
		{"- {target: single-collect, expect: violated, property: linearizable, sweep: 30s}", 0, "1 as expected"},
		{"- {target: afek-bounded, parts: [1, 4], worst: {Scan: 36}}", 0, "2 as expected"},
		{cutShort, 3, "not a pass"},
		{cutShort + "- target: single-collect", 1, "1 surprise, 1 incomplete"},
	} {
		if out := expect(t, c.code, suiteArgs(t, c.checks)...); !strings.Contains(out, c.says) {
			t.Errorf("%s: %q is missing from\n%s", c.checks, c.says, out)
		}
	}
}

func TestSuiteValidatesEveryEntryFirst(t *testing.T) {
	for entry, pattern := range map[string]string{
		"{target: blom}":    "did you mean bloom",
		"{target: gone.go}": "gone.go",
		"{target: afek-bounded, workload: 'scna:1'}":         "scna",
		"{target: afek-bounded, worst: {Scna: 1}}":           "did you mean Scan",
		"{target: bloom, expect: violated, property: fresh}": "not among those checked",
	} {
		expectRefusal(t, `^snapcheck.yaml:3: .*`+pattern, suiteArgs(t, "- target: bloom\n- "+entry)...)
	}
	expectRefusal(t, "it is the suite file", suiteArgs(t, "- target: bloom", "--junit", "snapcheck.yaml")...)
}

func TestSuiteResumesBesideItsFile(t *testing.T) {
	dir := t.TempDir()
	path := filepath.Join(dir, "checks.yaml")
	writeFile(t, path, "checks:\n- {target: double-collect, resume: progress, parts: 2}")
	expect(t, 0, "suite", path, "--memory=2GiB", "--timeout=60s")
	if records, _ := filepath.Glob(filepath.Join(dir, "progress", "*.json")); len(records) != 2 {
		t.Errorf("recorded %v", records)
	}
}

func TestSuiteReportsASurpriseEverywhere(t *testing.T) {
	const name = "<b>&]]>, 5%\n::warning::../x"
	args := suiteArgs(t, `- {target: single-collect, name: "<b>&]]>, 5%\n::warning::../x"}`, "--json", "--junit", "junit.xml")
	t.Setenv("GITHUB_ACTIONS", "true")
	e := snapcheck(t.Context(), args...)
	got := decode[struct {
		Status string
		Checks []struct{ Verdict, Trace, Page string }
	}](t, e.stdout)
	if e.code != 1 || got.Status != "surprise" || len(got.Checks) != 1 || got.Checks[0].Verdict != "violated" {
		t.Fatalf("got %+v", e)
	}
	saved := got.Checks[0]
	if filepath.Dir(saved.Trace) != "snapcheck-surprises" || !strings.Contains(readFile(t, saved.Page), "<html") {
		t.Errorf("saved %+v", saved)
	}
	expect(t, 1, "replay", saved.Trace)

	const annotation = "::error file=snapcheck.yaml,line=2,title=<b>&]]>%2C 5%25%0A%3A%3Awarning%3A%3A../x%3A single-collect::expected holds"
	if !strings.HasPrefix(e.stderr, annotation) || strings.Count(e.stderr, "\n") != 1 {
		t.Errorf("got the annotation %s", e.stderr)
	}

	var junit struct {
		Failures int `xml:"failures,attr"`
		Case     struct {
			Name    string `xml:"name,attr"`
			Failure string `xml:"failure"`
		} `xml:"testsuite>testcase"`
	}
	err := xml.Unmarshal([]byte(readFile(t, "junit.xml")), &junit)
	if err != nil || junit.Failures != 1 || junit.Case.Name != name+": single-collect" || !strings.Contains(junit.Case.Failure, "VIOLATED") {
		t.Errorf("got %+v, %v", junit, err)
	}
}
