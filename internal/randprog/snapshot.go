package randprog

import (
	"math/rand/v2"
	"strings"
	"text/template"
)

// GenerateSnapshot returns a snapshot that only copies its values, and is built
// from the ideas of the real ones, rightly or not. Its constructor takes (n, m).
func GenerateSnapshot(seed uint64) Program {
	random := rand.New(rand.NewPCG(seed, 1))
	oneIn := func(n int) bool { return random.IntN(n) == 0 }
	d := snapshotDesign{
		MultiWriter: oneIn(2), ViewInRecord: oneIn(2), HelpFirst: oneIn(2), Remembers: oneIn(8), Boxed: oneIn(8), Mirrored: oneIn(4),
		Stamps: []int{1, 2, 100, 100}[random.IntN(4)], BorrowAt: []int{1, 2, 2, 3, 100}[random.IntN(5)],
	}
	var source strings.Builder
	if err := snapshotTemplate.Execute(&source, d); err != nil {
		panic(err)
	}
	workloads := []string{"any:2,any:1", "scan:1,update:3", "any:2,update:2", "scan:2,any:3", "scan:1,update:1,update:1", "any:1,any:1,scan:1", "update:2,update:1"}
	return Program{Source: source.String(), Workload: workloads[random.IntN(len(workloads))]}
}

type snapshotDesign struct {
	MultiWriter  bool
	ViewInRecord bool // and not in a register of its own
	HelpFirst    bool
	Remembers    bool // a scan reuses its last result if no stamp has changed, so old views are used
	Boxed        bool // a value lives in an object with identity
	Mirrored     bool // a value also lives in a register of its own
	Stamps       int  // they wrap at this
	BorrowAt     int  // moves of one process
}

var snapshotTemplate = template.Must(template.New("").Parse(`package random

import "github.com/snapcheck/snapcheck/mem"

type record struct {
	value, by, stamp int
	box              *int
	view             []int
}

type Object struct {
	words  []mem.Register[record]
	mirror []mem.Register[int]
	views  []mem.Register[[]int]
	stamps []int
	last   [][]record
}

func New(n, m int) *Object {
	{{if not .MultiWriter}}m = n{{end}}
	o := &Object{
		words: make([]mem.Register[record], m), mirror: make([]mem.Register[int], m), views: make([]mem.Register[[]int], n),
		stamps: make([]int, n), last: make([][]record, n),
	}
	for k := range o.words {
		o.words[k].Write(record{box: new(int), view: make([]int, m)})
	}
	for i := range o.views {
		o.views[i].Write(make([]int, m))
	}
	return o
}

func (o *Object) collect() []record {
	c := make([]record, len(o.words))
	for k := range c {
		c[k] = o.words[k].Read()
	}
	return c
}

func (o *Object) Scan(i int) []int {
	moves := make([]int, len(o.views))
	a := o.last[i]
	if a == nil {
		a = o.collect()
	}
	for {
		b, clean := o.collect(), true
		for k := range b {
			if a[k].by == b[k].by && a[k].stamp == b[k].stamp{{if .Boxed}} && a[k].box == b[k].box{{end}} {
				continue
			}
			clean = false
			if moves[b[k].by]++; moves[b[k].by] == {{.BorrowAt}} {
				return {{if and .ViewInRecord .HelpFirst}}b[k].view{{else}}o.views[b[k].by].Read(){{end}}
			}
		}
		if clean {
			{{if .Remembers}}o.last[i] = a{{end}}
			view := make([]int, len(a))
			for k := range a {
				view[k] = {{if .Boxed}}*a[k].box{{else}}a[k].value{{end}}
			}
			{{if .Mirrored}}if moves[0] > 0 {
				view[0] = o.mirror[0].Read()
			}{{end}}
			return view
		}
		a = b
	}
}

func (o *Object) Update(i, {{if .MultiWriter}}k, {{end}}v int) {
	{{if not .MultiWriter}}k := i{{end}}
	o.stamps[i] = (o.stamps[i] + 1) % {{.Stamps}}
	r := record{value: v, by: i, stamp: o.stamps[i]{{if .Boxed}}, box: &v{{end}}}
	{{if and .ViewInRecord .HelpFirst}}r.view = o.Scan(i){{else if .HelpFirst}}o.views[i].Write(o.Scan(i)){{end}}
	{{if .Mirrored}}o.mirror[k].Write(v){{end}}
	o.words[k].Write(r)
	{{if not .HelpFirst}}o.views[i].Write(o.Scan(i)){{end}}
}
`))
