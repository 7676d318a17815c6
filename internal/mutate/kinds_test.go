package mutate

import (
	"slices"
	"strings"
	"testing"

	"github.com/snapcheck/snapcheck/internal/check"
	"github.com/snapcheck/snapcheck/internal/load"
)

const (
	beforeBody = `package object

import (
	"sync"
	"sync/atomic"

	"github.com/snapcheck/snapcheck/mem"
)

type Object[T any] struct {
	a, b  atomic.Int64
	r     mem.Register[int]
	mu    sync.Mutex
	word  uint32
	plain int
	items []T
}

func (o *Object[T]) Run(x int, p, q bool) (result int) {
`
	afterBody = "\nreturn\n}\n"
)

func optionsFor(files ...load.File) check.Options {
	bundle := &load.Bundle{Packages: []load.BundledPackage{{Path: "object", Files: files}}}
	return check.Options{Subject: check.Subject{Target: "object"}, Bundle: bundle}
}

func withBody(body string) check.Options {
	return optionsFor(load.File{Name: "object.go", Text: []byte(beforeBody + body + afterBody)})
}

func mutantsOf(t *testing.T, o check.Options, lines Lines) []Mutant {
	t.Helper()
	program, err := check.Load(t.Context(), o)
	if err != nil {
		t.Fatal(err)
	}
	mutants, err := generate(t.Context(), program, lines)
	if err != nil {
		t.Fatal(err)
	}
	return mutants
}

func TestEachKindGivesExactlyTheseTexts(t *testing.T) {
	for _, c := range []struct {
		name string
		kind Kind
		body string
		want []string
	}{
		{"writes", DropWrite, "o.a.Store(1) // why\no.r.Write(x)\no.plain++", []string{
			"\no.r.Write(x)\no.plain++", "o.a.Store(1) // why\n\no.plain++", "o.a.Store(1) // why\no.r.Write(x)\n"}},
		{"the read that feeds a write", DropWrite, "o.plain = o.r.Read()", []string{"_ = o.r.Read()"}},
		{"the last use of a value", DropWrite, "y := x\no.plain = y", []string{"y := x\n_ = y"}},
		{"the last use of an index", DropWrite, "s := []int{x}\ns[x] = 1", []string{"s := []int{x}\nif false { s[x] = 1 }"}},
		{"several lines", DropWrite, "o.r.Write(\nx,\n)", []string{"\n\n"}},
		{"two results", DropWrite, "x, p = map[int]int{}[x]", []string{"_, _ = map[int]int{}[x]"}},
		{"a panic", DropWrite, "panic(x)", nil},
		{"a lock", DropWrite, "o.mu.Lock()\ndefer o.mu.Unlock()", []string{"\n", "o.mu.Lock()\n"}},
		{"an add whose result is used", DropWrite, "_ = o.a.Add(2)", []string{"_ = (o.a.Load() + 2)"}},
		{"a swap whose result is used", DropWrite, "y := o.a.Load()\n_ = o.a.Swap(y)", []string{
			"y := o.a.Load()\n_ = func() int64 { _ = y; return o.a.Load() }()"}},
		{"a compare and swap", DropWrite, "_ = atomic.CompareAndSwapUint32(&o.word, 0, 1)", []string{"_ = (atomic.LoadUint32(&o.word) == 0)"}},

		{"one part", Condition, "if x < 2 {\n}", []string{"if true {\n}", "if false {\n}", "if x >= 2 {\n}"}},
		{"a loop", Condition, "for !p {\n}", []string{"for false {\n}", "for p {\n}"}},
		{"a case", Condition, "switch {\ncase p:\n}", []string{"switch {\ncase true:\n}", "switch {\ncase false:\n}", "switch {\ncase !p:\n}"}},
		{"three parts", Condition, "_ = p || q && x == 1", []string{
			"_ = q && x == 1", "_ = !p || q && x == 1", "_ = p", "_ = p || x == 1", "_ = p || !q && x == 1", "_ = p || q", "_ = p || q && x != 1"}},
		{"the last use of a flag", Condition, "ok := q\n_ = p &&\nok", []string{
			"ok := q\n_ = ok\n", "ok := q\n_ = !p &&\nok", "ok := q\n_ = p &&\n(true || ok)", "ok := q\n_ = p &&\n!ok"}},
		{"duplicates", Condition, "_ = p && p", []string{"_ = p", "_ = !p && p", "_ = p && !p"}},
		{"an assertion", Condition, "if p || q {\npanic(1)\n}", nil},

		{"neighbours", Swap, "o.a.Store(1)\no.plain = x\no.r.Write(x)", []string{
			"o.plain = x\no.a.Store(1)\no.r.Write(x)", "o.a.Store(1)\no.r.Write(x)\no.plain = x"}},
		{"local work between", Swap, "o.a.Store(1)\ny := x\no.r.Write(y)", []string{"y := x\no.r.Write(y)\no.a.Store(1)"}},
		{"a loop of accesses", Swap, "for range x {\no.a.Add(1)\n}\no.b.Store(1)", []string{"o.b.Store(1)\nfor range x {\no.a.Add(1)\n}"}},
		{"a value that is needed", Swap, "y := o.a.Load()\no.b.Store(y)", nil},
		{"equal statements", Swap, "o.a.Add(1)\no.a.Add(1)", nil},

		{"both ways", Constant, "x += 0x10", []string{"x += 0x11", "x += 0xf"}},
		{"below zero", Constant, "_ = x<0", []string{"_ = x<1", "_ = x<(-1)"}},
		{"never negative", Constant, "_, o.word = o.items[0], 0", []string{"_, o.word = o.items[1], 0", "_, o.word = o.items[0], 1"}},
		{"a boolean", Constant, "p = true", []string{"p = false"}},
		{"a type", Constant, "var _ [2]int", nil},

		{"a retry loop", Hoist, "for {\nold := o.a.Load()\nnext := old + 1\nif o.a.CompareAndSwap(old, next) {\nbreak\n}\n}", []string{
			"old := o.a.Load(); for {\n\nnext := old + 1\nif o.a.CompareAndSwap(old, next) {\nbreak\n}\n}"}},
		{"a name that is taken", Hoist, "again:\nfor p {\nx := o.r.Read()\nif x > 0 {\ncontinue again\n}\n}", []string{
			"{ x := o.r.Read(); again:\nfor p {\n\nif x > 0 {\ncontinue again\n}\n} }"}},
		{"a name that would be captured", Hoist, "for x > 0 {\nx := o.r.Read()\n_ = x\n}", nil},
		{"a bounded retry", Hoist, "for range x {\ny := o.r.Read()\nif y > 0 {\nreturn\n}\n}", []string{
			"y := o.r.Read(); for range x {\n\nif y > 0 {\nreturn\n}\n}"}},
		{"a loop that does not retry", Hoist, "for range x {\no.a.Add(1)\n}", nil},
	} {
		t.Run(string(c.kind)+"/"+c.name, func(t *testing.T) {
			var got []string
			for _, m := range mutantsOf(t, withBody(c.body), nil) {
				body := strings.TrimSuffix(strings.TrimPrefix(string(m.text), beforeBody), afterBody)
				if m.Kind == c.kind {
					got = append(got, body)
				}
				if m.compileError != nil || strings.Count(body, "\n") != strings.Count(c.body, "\n") {
					t.Errorf("%q must compile and keep its lines: %v", body, m.compileError)
				}
			}
			if !slices.Equal(got, c.want) {
				t.Errorf("got  %q\nwant %q", got, c.want)
			}
		})
	}
}

func TestOnlyTheObjectsOwnCodeIsMutated(t *testing.T) {
	o := optionsFor(load.File{Name: "object.go", Text: []byte(`package object
const step, _ = 2, ""
const limit = 5
type counter struct{ n int }
func (c *counter) add() { c.n += step }
func clamp(n int) int { return min(n, limit, 7) }
func unused() int { return 1 }
type model struct{ n int }
func Model() *model { return &model{n: 0} }
func (m *model) Add() int { m.n += 2; return clamp(m.n) }
`)}, load.File{Name: "driver.go", Text: []byte(`package driver
type Driver struct{ c counter }
func New() *Driver { return &Driver{} }
func (d *Driver) Add() int { d.c.add(); return clamp(d.c.n + 0) }
`)})
	o.Spec, o.Bundle.With = "model:Model", []string{"driver.go"}
	var got []string
	for _, m := range mutantsOf(t, o, nil) {
		got = append(got, Outcome{Mutant: m}.brief())
	}
	if want := []string{"object.go:2: change 2 to 3", "object.go:2: change 2 to 1", "object.go:5: drop the assignment"}; !slices.Equal(got, want) {
		t.Errorf("got %q, want %q", got, want)
	}
}

func TestLinesChooseMutants(t *testing.T) {
	o := withBody("o.r.Write(x)\no.plain++\nx--") // from line 20
	for list, want := range map[string][]int{
		"22": {22}, "21": {20, 21}, "object.go:21-22": {20, 21, 22}, "./object.go:20, 22": {20, 20, 22},
	} {
		var lines Lines
		if err := lines.Set(list); err != nil {
			t.Fatal(err)
		}
		var got []int
		for _, m := range mutantsOf(t, o, lines) {
			got = append(got, m.Line)
		}
		if !slices.Equal(got, want) {
			t.Errorf("--line %s: got lines %v, want %v", list, got, want)
		}
	}
}
