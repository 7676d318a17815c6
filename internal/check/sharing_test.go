package check

import (
	"fmt"
	"testing"

	"github.com/snapcheck/snapcheck/internal/machine"
	"github.com/snapcheck/snapcheck/internal/results"
)

// Only a process with many calls of Set, all with the largest key, writes the field.
// The random runs before a search miss that, so most parts take it for a constant.
const rarelyShared = `package object

type O struct{ sets, field int }

func (o *O) Set(key int) {
	if key == 15 {
		if o.sets++; o.sets == 4 {
			o.field = 1
		}
	}
}

func (o *O) Short() int { return o.field }

// Long takes its most steps where the field is never written.
func (o *O) Long() int {
	if o.field == 0 {
		return o.field
	}
	return 0
}
`

const rarelySharedFlags = "--workload set:4,short+long:1 --arg key=0,1,2,3,4,5,6,7,8,9,10,11,12,13,14,15 --check step-bound --bound Long=2"

func TestPartsLearnWhatOthersShare(t *testing.T) {
	o := optionsFor(t, writeSource(t, rarelyShared), rarelySharedFlags)
	whole := mustSplit(t, o, Split{})
	if got := mustSplit(t, o, Split{Parts: 32}); essence(got) != essence(whole) || *whole.Steps["Long"].Worst != 2 {
		t.Errorf("the parts give %s, and the whole %s", essence(got), essence(whole))
	}
}

// One rare call changes what it has stored, and another lets Get read that. The part with
// the second takes the object for immutable, and the part with the first may take it for private.
const rarelyChanged = `package object

import "sync/atomic"

type node struct{ v int }

type T struct {
	p    atomic.Pointer[%s]
	mode atomic.Int32
}

func (t *T) Set(a, b int) {
	x := %s
	t.p.Store(&x)
	if a == 31 && b == 30 {
		%s
	}
	if a == 30 && b == 31 {
		t.mode.Store(1)
	}
}

func (t *T) Get() {
	%s
}
`

func TestPartsLearnWhichTypesHaveIdentity(t *testing.T) {
	keys := "0"
	for key := 1; key < 32; key++ {
		keys += fmt.Sprint(",", key)
	}
	for name, c := range map[string]struct{ typ, value, change, get, bound string }{
		"a struct":         {"node", "node{1}", "x.v = 2", "if t.mode.Load() == 1 && t.p.Load().v == 3 { panic(3) }", "2"},
		"a slice variable": {"[]int", "[]int{1}", "x = nil", "if p := t.p.Load(); p != nil && len(*p) > 0 && t.mode.Load() == 1 { t.mode.Load() }", "5"},
	} {
		t.Run(name, func(t *testing.T) {
			t.Parallel()
			source := writeSource(t, fmt.Sprintf(rarelyChanged, c.typ, c.value, c.change, c.get))
			o := optionsFor(t, source, "--workload set:1,get:1 --check step-bound --arg a="+keys+" --arg b="+keys+" --bound Get="+c.bound)
			for _, split := range []Split{{}, {Parts: 2}, {Parts: 2, Resume: t.TempDir()}} {
				if r := mustSplit(t, o, split); r.Verdict != results.Violated {
					t.Errorf("%+v: %s", split, essence(r))
				}
			}
		})
	}
}

func TestJoinSharing(t *testing.T) {
	part := func(c results.Cell, types ...string) results.Sharing {
		c.Published = types != nil
		return results.Sharing{Cells: map[string]results.Cell{"cell": c}, Types: types}
	}
	read, written := results.Cell{Plain: true, Processes: 1}, results.Cell{Plain: true, Written: true, Processes: 2}
	for name, test := range map[string]struct {
		parts          []results.Sharing
		shared, agreed bool
	}{
		"a constant":                      {[]results.Sharing{part(read), part(results.Cell{Plain: true, Processes: 2})}, false, true},
		"read in one, written in another": {[]results.Sharing{part(read), part(written)}, true, false},
		"shared in one":                   {[]results.Sharing{part(read), part(results.Cell{Shared: true})}, true, false},
		"an atomic read, which is a step anyway": {
			[]results.Sharing{part(results.Cell{Processes: 1}), part(results.Cell{Shared: true})}, true, true,
		},
		"an atomic write, which published nothing": {
			[]results.Sharing{part(results.Cell{Written: true, Pointer: true, Processes: 1}), part(results.Cell{Shared: true})}, true, false,
		},
		"an atomic write of a number": {
			[]results.Sharing{part(results.Cell{Written: true, Processes: 1}), part(results.Cell{Shared: true})}, true, true,
		},
		"immutable in one, shared in another":  {[]results.Sharing{{}, part(results.Cell{Shared: true}, "node")}, false, false},
		"immutable in one, written in another": {[]results.Sharing{{}, part(written, "node")}, false, false},
		"only compared in one":                 {[]results.Sharing{part(written), {Types: []string{"node"}}}, false, true},
		"named after other publications":       {[]results.Sharing{part(written, "node"), {Types: []string{"head", "node"}}}, false, false},
		"the same types":                       {[]results.Sharing{part(read, "node"), part(written, "node")}, true, false},
	} {
		if all, agreed := joinSharing(test.parts); (all.Cells != nil) != test.shared || agreed != test.agreed {
			t.Errorf("%s: shared %v, agreed %v", name, all.Cells, agreed)
		}
	}
}

func TestRoundsEndWhenNothingIsLearnt(t *testing.T) {
	known := machine.Sharing{Cells: []string{"a", "b"}, Types: []string{"node"}}
	if _, isNews := learn(known, machine.Sharing{Cells: []string{"b"}}); isNews {
		t.Error("a subset was news")
	}
}
