package load

import "testing"

const ring = `
type Ring[E any] struct{}
func (*Ring[E]) Push(v E) {}
func NewRing[E any](size int) *Ring[E] { return nil }
`

func TestConstructors(t *testing.T) {
	for _, c := range []struct{ name, source, flag, want string }{
		{"zero value", "", "", "*T Get()"},
		{"New wins", "func New(n int) *T { return nil }; func NewOther() {}", "", "*T Get()"},
		{"only New…", "func NewT(n uint8, m int64) *T { return nil }; func Newest() {}", "", "*T Get() m"},
		{"value", "func New() T { return T{} }", "", "*T Get()"},
		{"error", "func New(n int) (*T, error) { return nil, nil }", "", "*T Get()"},
		{"value and error", "func New() (T, error) { return T{}, nil }", "", "*T Get()"},
		{"interface", "type I interface{ Get() int }; func New() I { return &T{} }", "", "I Get()"},
		{"options", "func New(n int, o ...func()) *T { return nil }", "", "*T Get()"},
		{"unexported", "func build(n, m int) *T { return nil }", "build", "*T Get() m"},
		{"called n", "func n(int) *T { return nil }", "n", "*T Get()"},
		{"called object", "func object() *T { return nil }", "object", "*T Get()"},
		{"shadowed predeclared names", "type error struct{}", "", "*T Get()"},
		{"variable", "var build = func() *T { return nil }", "build", "*T Get()"},
		{"type", ring, "T", "*T Get()"},
		{"generic", ring, "", "*Ring[int] Push(v)"},
		{"instance", ring, "NewRing[string]", "*Ring[string] Push(v)"},
		{"generic type", ring, "Ring[bool]", "*Ring[bool] Push(v)"},
		{"call", ring, "NewRing[int8](2)", "*Ring[int8] Push(v)"},
		{"call with sizes", ring, "NewRing[int](n*m)", "*Ring[int] Push(v) m"},
		{"call with error", "func New(s string) (*T, error) { return nil, nil }", `New("a")`, "*T Get()"},
		{"literal", "", "&T{n: n}", "*T Get()"},
		{"function literal", "", "func(n int) *T { return &T{n} }", "*T Get()"},
		{"directive", ring + "//snapcheck:new NewRing[bool](1)", "", "*Ring[bool] Push(v)"},
		{"flag over directive", ring + "//snapcheck:new NewRing[bool](1)", "T", "*T Get()"},
		{"promoted", "type U struct{ T }; func (U) Put(int) {}", "U", "*U Get() Put()"},
	} {
		t.Run(c.name, func(t *testing.T) {
			workIn(t, map[string]string{"a.go": counter + c.source + "\n"})
			wantObject(t, mustLoad(t, Request{Target: "a.go", New: c.flag}).Object, c.want)
		})
	}
}

func TestNewMayUseImports(t *testing.T) {
	workIn(t, map[string]string{"a.go": "package p\nimport at \"sync/atomic\"\nvar _ at.Bool\n" + ring})
	wantObject(t, mustLoad(t, Request{Target: "a.go", New: "NewRing[*at.Bool](2)"}).Object, "*Ring[*Bool] Push(v)")
}

func TestBadNew(t *testing.T) {
	workIn(t, map[string]string{"a.go": counter + ring + "type I interface{ Get() int }\nconst size = 1\n"})
	for flag, pattern := range map[string]string{
		"NewRng":            `^--new NewRng: .*did you mean NewRing\?`,
		"NewRing[int](":     "^--new .*not a name or a Go expression",
		`NewRing[int]("a")`: "^--new .*cannot use",
		"NewRing(2)":        "^--new .*cannot infer",
		"I":                 "zero value of I is nil",
		"*T":                "zero value of .T is nil",
		"3":                 "int has no exported methods",
		"size":              "int has no exported methods",
		"(nil)":             "no exported methods",
		"println()":         "must return the object",
	} {
		mustFail(t, Request{Target: "a.go", New: flag}, pattern)
	}
}

func TestWith(t *testing.T) {
	const driver = "//go:build ignore\n\npackage other\ntype D struct{ t T }\nfunc (*D) Run() {}\nfunc NewD() *D { return nil }\n"
	workIn(t, map[string]string{
		"p/a.go":      counter + "func NewT(string) *T { return nil }\n",
		"q/a.go":      counter + "//snapcheck:with ../driver.go\n",
		"r/a.go":      counter,
		"r/driver.go": driver,
		"driver.go":   driver,
	})
	for _, r := range []Request{
		{Target: "p", With: []string{"driver.go"}},
		{Target: "p/a.go", With: []string{"driver.go", "./driver.go"}},
		{Target: "q"},
		{Target: "r", With: []string{"r/driver.go"}},
	} {
		wantObject(t, mustLoad(t, r).Object, "*D Run()")
	}
	mustFail(t, Request{Target: "p", With: []string{"gone.go"}}, "^gone.go: .*--with")
}

func TestModel(t *testing.T) {
	const model = "type M int\nfunc (*M) Get() int { return 0 }\nfunc NewModel(n int) *M { return nil }\n"
	workIn(t, map[string]string{"a.go": counter + model, "b.go": counter + model + "//snapcheck:spec model:NewModel\n"})
	for _, r := range []Request{
		{Target: "a.go", Spec: "model:NewModel"},
		{Target: "a.go", Spec: "model:NewModel(2)"},
		{Target: "a.go", Spec: "model:M"},
		{Target: "b.go"},
	} {
		p := mustLoad(t, r)
		wantObject(t, p.Object, "*T Get()")
		wantObject(t, *p.Model, "*M Get()")
	}
	if mustLoad(t, Request{Target: "b.go", Spec: "self"}).Model != nil {
		t.Error("the directive won over the flag")
	}
	mustFail(t, Request{Target: "a.go", Spec: "model:"}, "needs the name")
	mustFail(t, Request{Target: "a.go", Spec: "model:NewModle"}, "did you mean NewModel")
}
