package main

import (
	"bytes"
	"context"
	"fmt"
	"net/url"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/chromedp/chromedp"
	"github.com/chromedp/chromedp/kb"

	"github.com/snapcheck/snapcheck/internal/results"
)

// TestPage shares one browser, as starting it takes longer than all the rest.
func TestPage(t *testing.T) {
	browser := startChromium(t)
	for name, test := range map[string]func(*testing.T, tab){
		"stepping": testPageStepping, "witness": testPageWitness, "cycle": testPageCycle,
		"markup in source": testPageMarkupInSource, "markup everywhere": testPageMarkupEverywhere,
		"sizes": testPageSizes, "theme and policy": testPageThemeAndPolicy,
	} {
		t.Run(name, func(t *testing.T) { test(t, tab{t, browser}) })
	}
}

func startChromium(t *testing.T) context.Context {
	t.Helper()
	if testing.Short() {
		t.Skip("the page is not tested in a browser under -short")
	}
	path, err := exec.LookPath("chromium")
	if err != nil {
		t.Skip("the page is not tested, as chromium is not on PATH (Debian: apt-get install chromium)")
	}
	// Given no user-data-dir, chromedp makes a fresh one and removes it afterwards.
	options := []chromedp.ExecAllocatorOption{chromedp.ExecPath(path), chromedp.Flag("no-sandbox", os.Geteuid() == 0)}
	for _, flag := range []string{
		"headless", "disable-gpu", "disable-quic", "no-first-run", "disable-background-networking", "disable-component-update", "disable-sync",
	} {
		options = append(options, chromedp.Flag(flag, true))
	}
	ctx, cancel := context.WithTimeout(t.Context(), 3*time.Minute)
	t.Cleanup(cancel)
	ctx, cancel = chromedp.NewExecAllocator(ctx, options...)
	t.Cleanup(cancel)
	ctx, cancel = chromedp.NewContext(ctx)
	t.Cleanup(cancel)
	tab{t, ctx}.do(chromedp.EmulateViewport(1280, 800))
	return ctx
}

type tab struct {
	t   *testing.T
	ctx context.Context
}

func (b tab) do(actions ...chromedp.Action[chromedp.Void]) {
	b.t.Helper()
	if err := chromedp.Do(b.ctx, actions...); err != nil {
		b.t.Fatal(err)
	}
}

func evaluate[T any](b tab, expression string) T {
	b.t.Helper()
	value, err := chromedp.Run(b.ctx, chromedp.Evaluate[T](expression))
	if err != nil {
		b.t.Fatalf("%s: %v", expression, err)
	}
	return value
}

func (b tab) open(path string) {
	b.t.Helper()
	b.do(chromedp.Navigate((&url.URL{Scheme: "file", Path: filepath.ToSlash(path)}).String()))
	evaluate[bool](b, `addEventListener("error", (e) => { window.failure = e.message }), true`)
	b.t.Cleanup(func() {
		if failure := evaluate[string](b, `window.failure ?? ""`); failure != "" {
			b.t.Errorf("the page's script failed: %s", failure)
		}
	})
}

// check opens the page that a check saves.
func (b tab) check(want exitCode, args ...string) results.Report {
	b.t.Helper()
	path := filepath.Join(b.t.TempDir(), "page.html")
	report := decode[results.Report](b.t, expect(b.t, want, append([]string{"check", "--json", "--timeout=30s", "--html", path}, args...)...))
	b.open(path)
	return report
}

func (b tab) show(target string, trace *results.Trace) {
	b.t.Helper()
	var page bytes.Buffer
	if err := results.WriteHTML(&page, target, trace); err != nil {
		b.t.Fatal(err)
	}
	path := filepath.Join(b.t.TempDir(), "page.html")
	writeFile(b.t, path, page.String())
	b.open(path)
}

func (b tab) press(keys string) {
	b.t.Helper()
	b.do(chromedp.KeyEvent(keys))
}

// texts returns the text of each matching element that is displayed.
func (b tab) texts(selector string) []string {
	b.t.Helper()
	return evaluate[[]string](b, fmt.Sprintf(
		`[...document.querySelectorAll(%q)].filter((e) => getComputedStyle(e).display !== "none").map((e) => e.textContent)`, selector))
}

func (b tab) want(selector string, want ...string) {
	b.t.Helper()
	if got := b.texts(selector); !slices.Equal(got, want) {
		b.t.Errorf("%s: got %q, want %q", selector, got, want)
	}
}

func (b tab) wantCount(selector string, want int) {
	b.t.Helper()
	if got := len(b.texts(selector)); got != want {
		b.t.Errorf("%s: got %d elements, want %d", selector, got, want)
	}
}

func (b tab) wantTime(time int) {
	b.t.Helper()
	b.want(".event.current .number", fmt.Sprint(time))
}

func testPageStepping(t *testing.T, b tab) {
	trace := b.check(1, "single-collect", "-n", "3").Counterexample
	lines := strings.Split(readFile(t, "../../algos/singlecollect/snapshot.go"), "\n")
	b.want("#headline", "is not linearizable")
	b.want("#explanation p", trace.Explanation...)
	b.wantCount(".bar", len(trace.Operations))
	b.wantCount("#canvas .mark", len(trace.Steps))

	b.press(kb.Home + kb.ArrowLeft)
	now := 1
	var informed results.Step
	for _, step := range trace.Steps {
		b.press(strings.Repeat(kb.ArrowRight, step.Time-now))
		now = step.Time
		b.wantTime(now)
		b.want("#position", fmt.Sprintf("%s:%d", step.File, step.Line))
		b.want(".line.current code", lines[step.Line-1])
		b.want("#registers .current > :not(.writer)", step.Register, step.After)
		if !step.Writes && step.Saw != 0 {
			informed = step
			b.wantCount(".arrow.current", 1)
		}
	}
	if informed.Time == 0 {
		t.Fatal("no read saw a write")
	}
	b.press(strings.Repeat(kb.ArrowLeft, now-informed.Time))
	if names := b.texts("#locals th"); !slices.Contains(names, "c") {
		t.Errorf("the locals of a scan are %q, without c", names)
	}
	b.press("w")
	b.wantTime(informed.Saw)
	b.press(kb.Home + "o")
	b.wantCount(".event.current.call .alert", 1)
}

func testPageWitness(t *testing.T, b tab) {
	trace := b.check(0, "afek-bounded", "-n", "2", "--witness", "Scan").Witness
	b.want("body.witness #headline", "at the worst case of Scan")
	worst := slices.IndexFunc(trace.Operations, func(op results.Operation) bool { return op.Offending && op.Method == "Scan" })
	if worst < 0 {
		t.Fatal("no scan is marked")
	}
	if notes := strings.Join(b.texts(".caption.marked"), "\n"); !strings.Contains(notes, fmt.Sprintf(" %d steps", trace.Operations[worst].Steps)) {
		t.Errorf("the marked operations have no step count: %s", notes)
	}
}

func testPageCycle(_ *testing.T, b tab) {
	trace := b.check(1, "../../testdata/cases/transfer-b", "--workload", "ship:1,recall:1").Counterexample
	b.wantCount(".cycle", 1)
	b.wantCount(".bar.running", 2)
	b.wantCount("#canvas .mark.wait", 2)
	b.press(kb.End + kb.ArrowRight)
	b.wantTime(trace.CycleFrom)
}

const markup = "</script><script>window.injected = 1</script><img src=x onerror='window.injected = 1'><!-- \"&amp;\u2028{{.}}"

func (b tab) wantNoMarkup() {
	b.t.Helper()
	if !evaluate[bool](b, `!window.injected && document.scripts.length === 2 && document.images.length === 0`) {
		b.t.Error("text became markup")
	}
}

func testPageMarkupInSource(t *testing.T, b tab) {
	t.Chdir(t.TempDir())
	expect(t, 0, "new", "mine", "--from", "single-collect")
	path := filepath.Join("mine", "snapshot.go")
	source := strings.Replace(readFile(t, path), ".Read()\n", ".Read() // "+markup+"\n", 1) + "\nconst _ = `" + markup + "\n" + markup + "`"
	writeFile(t, path, source)
	b.check(1, "./mine", "-n", "3")
	b.want(".line code", strings.Split(source, "\n")...)
	b.wantNoMarkup()
}

func testPageMarkupEverywhere(_ *testing.T, b tab) {
	at := results.Position{File: markup, Line: 1}
	b.show(markup, &results.Trace{
		Property: markup, Explanation: []string{markup}, Processes: 1, Workload: markup,
		Operations: []results.Operation{{Method: markup, Called: 1, Offending: true}},
		Steps: []results.Step{{
			Time: 2, Verb: markup, Register: markup, Before: markup, After: markup, Position: at,
			Stack: []results.Frame{{Function: markup, Position: at}}, Locals: []results.Variable{{Name: markup, Value: markup}},
		}},
		Panic: &results.Panic{Message: markup, Position: at}, Sources: map[string]string{markup: markup},
	})
	b.want(".event.current.panic .alert", "panics: "+markup)
	b.press(kb.ArrowLeft)
	for _, selector := range []string{"#target", ".scope", "#explanation p", "#stack button", ".line.current code", "#registers th", "#locals th", "#locals td"} {
		b.want(selector, markup)
	}
	b.want("#position", markup+":1")
	b.wantNoMarkup()
}

// relay is a trace in which processes take turns to read a counter and to raise it.
func relay(processes, steps int) *results.Trace {
	trace := &results.Trace{Property: results.StepBound, Processes: processes}
	for p := range processes {
		trace.Operations = append(trace.Operations, results.Operation{Process: p, Method: "Run", Called: p + 1, Offending: p == 0})
	}
	written := 0
	for i := range steps {
		p := (i + 1) / 2 % processes
		step := results.Step{
			Process: p, Operation: p, Time: processes + i + 1, Verb: "Load", Register: "count", Before: fmt.Sprint(i / 2), After: fmt.Sprint((i + 1) / 2),
			Saw: written, Stack: []results.Frame{{Function: "Run", Position: results.Position{File: "absent.go", Line: 7}}},
		}
		if i%2 == 1 {
			step.Verb, step.Writes, written = "StoreInt64", true, step.Time
			step.Process, step.Operation = i/2%processes, i/2%processes
		}
		trace.Steps = append(trace.Steps, step)
	}
	return trace
}

func testPageSizes(t *testing.T, b tab) {
	const inView = `(() => {
		const mark = document.querySelector("#canvas .mark.current"), box = mark.getBoundingClientRect();
		return document.elementFromPoint(box.x + box.width / 2, box.y + box.height / 2) === mark && document.documentElement.scrollWidth <= innerWidth;
	})()`
	for _, size := range []struct{ processes, steps int }{{1, 3}, {6, 300}} {
		b.show("relay", relay(size.processes, size.steps))
		b.wantCount("#lanes .who", size.processes)
		for _, keys := range []string{kb.End, "++", kb.Home + strings.Repeat(kb.ArrowRight, size.processes)} {
			if b.press(keys); !evaluate[bool](b, inView) {
				t.Errorf("%+v: the current access is out of view after %q", size, keys)
			}
		}
		b.want("#registers .current > :not(.writer)", "count", "0")
		b.press("a")
		b.wantCount(".arrow", (size.steps-1)/2)
		b.press("a")
		b.wantCount(".arrow", 0)
	}
	b.press(kb.Home)
	evaluate[bool](b, `dispatchEvent(new KeyboardEvent("keydown", { key: "ArrowRight", shiftKey: true }))`)
	b.wantTime(7)
}

func testPageThemeAndPolicy(t *testing.T, b tab) {
	b.show("relay", relay(2, 0))
	const background = `getComputedStyle(document.body).backgroundColor`
	first := evaluate[string](b, background)
	b.press("t")
	second := evaluate[string](b, background)
	if b.press("t"); first == second || evaluate[string](b, background) != first {
		t.Errorf("the theme does not switch between two backgrounds: %s, %s", first, second)
	}
	if evaluate[bool](b, `document.body.append(Object.assign(document.createElement("script"), { text: "window.ran = true" })), window.ran === true`) {
		t.Error("the policy lets a foreign script run")
	}
}
