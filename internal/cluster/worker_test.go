package cluster

import (
	"bytes"
	"context"
	"encoding/json"
	"io"
	"os"
	"path/filepath"
	"strings"
	"testing"
	"time"

	"github.com/snapcheck/snapcheck/internal/check"
	"github.com/snapcheck/snapcheck/internal/load"
	"github.com/snapcheck/snapcheck/internal/version"
)

// interpret answers a job as a worker's own process would.
func interpret(t *testing.T, subject check.Subject, bundle *load.Bundle) check.Answer {
	t.Helper()
	job := check.Job{Subject: subject, Budgets: check.Budgets{Memory: 1 << 30, Timeout: time.Minute}}
	open, writer := io.Pipe()
	defer writer.Close()
	var out bytes.Buffer
	in := must(json.Marshal(order{version.String(), job, must(json.Marshal(bundle))}))
	if err := Interpret(io.MultiReader(bytes.NewReader(in), open), &out); err != nil {
		t.Fatal(err)
	}
	var answer check.Answer
	if err := json.Unmarshal(out.Bytes(), &answer); err != nil {
		t.Fatal(err)
	}
	return answer
}

func bundleOf(name, text string) *load.Bundle {
	file := load.File{Name: name}
	if text != "" {
		file.Text = []byte(text)
	}
	return &load.Bundle{Packages: []load.BundledPackage{{Path: "p", GoVersion: "go1.26", Files: []load.File{file}}}}
}

func TestAJobCannotReachFiles(t *testing.T) {
	const object = "\ntype T struct{}\n\nfunc (T) Get() int { return 0 }\n"
	dir := t.TempDir()
	t.Chdir(dir)
	secret := filepath.Join(dir, "secret.go")
	if err := os.WriteFile(secret, []byte("package p\n\ntype T struct{}\n\nfunc (T) Hidden() { panic(`Hidden`) }\n"), 0o600); err != nil {
		t.Fatal(err)
	}
	for name, c := range map[string]struct {
		bundle *load.Bundle
		says   string
	}{
		"no source":        {nil, "has no source"},
		"an empty file":    {bundleOf(secret, ""), "expected 'package'"},
		"other source":     {bundleOf(secret, "package p\n"+object), `"verdict":"holds"`},
		"a line directive": {bundleOf("p.go", "package p\ntype T struct{}\n//line "+secret+":5\nfunc (T) Get() { panic(1) }\n"), `"verdict":"violated"`},
		"an import":        {bundleOf("p.go", "package p\nimport _ \"./\"\n"+object), `"error"`},
		"an embedded file": {bundleOf("p.go", "package p\nimport _ \"embed\"\n//go:embed secret.go\nvar s string\ntype T struct{}\nfunc (T) Get() { panic(s) }\n"), `"error"`},
		"a write":          {bundleOf("p.go", "package p\nimport \"os\"\ntype T struct{}\nfunc (T) Get() { os.WriteFile(`made`, nil, 0o600) }\n"), `"error"`},
	} {
		answer := string(must(json.Marshal(interpret(t, check.Subject{Target: secret, With: []string{secret}}, c.bundle))))
		if strings.Contains(answer, "Hidden") || !strings.Contains(answer, c.says) {
			t.Errorf("%s: got %s", name, answer)
		}
	}
	if entries := must(os.ReadDir(dir)); len(entries) != 1 {
		t.Errorf("the folder now has %v", entries)
	}
}

func TestAWorkerRefusesWhatIsNotItsOwn(t *testing.T) {
	address := Address{URL: serve(t, Credentials{})}
	ctx, cancel := context.WithTimeout(t.Context(), time.Minute)
	ended := make(chan error)
	go func() { ended <- Worker{Lease: time.Minute, Log: func(string) {}}.Run(ctx, address) }()
	defer func() { stop(t, cancel, ended) }()
	c := must(Dial(ctx, address, time.Minute, func(string) {}))
	defer c.Close(true)
	for want, job := range map[string][]byte{
		"another version": must(json.Marshal(ticket{Version: "v0.0.1", Source: "x"})),
		"a damaged job":   []byte("{"),
		"damaged source":  must(json.Marshal(ticket{Version: ownVersion(), Source: "x"})),
	} {
		answer, err := c.await(ctx, submission{id: hashOf(job), ticket: job, source: source{"x", []byte("{}")}})
		if err != nil || !strings.Contains(answer.Abandoned, want) {
			t.Errorf("%s: got %+v, %v", want, answer, err)
		}
	}
}
