package machine

import (
	"cmp"
	"fmt"
	"maps"
	"path/filepath"
	"slices"
	"strings"

	"golang.org/x/tools/go/ssa"

	"github.com/snapcheck/snapcheck/internal/process"
)

// Count is how many distinct values one register or local variable has had.
type Count struct {
	Name     string
	Register bool
	Values   int
	// Widest is the part of it, one number or length, that has had the most values.
	Widest       string
	WidestValues int
}

// Census counts the values met so far, most first. It reads a sample of the
// local states if there are more than maxNodes.
func (a *Automata) Census(maxNodes int) []Count {
	c := census{t: a.world.newThread(), tallies: map[string]*tally{}}
	a.mu.Lock()
	for _, l := range a.locations[1:] {
		leaf := l.object.leaf(l.offset)
		name := join(l.object.place.family, l.object.suffix(l.offset))
		c.count(name, true, leaf.layout, []word{l.object.get(l.offset)})
		for v := range l.written {
			c.count(name, true, leaf.layout, []word{a.values.at(int(v)).word})
		}
	}
	a.mu.Unlock()
	nodes := a.nodes.all()
	for i := 0; i < len(nodes); i += 1 + len(nodes)/maxNodes {
		if kind := nodes[i].Kind(); kind != process.Done && kind < process.Return {
			c.t.decode(a.infos.at(i).state)
			c.countThread()
		}
	}
	var counts []Count
	for name, t := range c.tallies {
		count := Count{Name: name, Register: t.register, Values: len(t.values)}
		for _, part := range slices.Sorted(maps.Keys(t.parts)) {
			if len(t.parts[part]) > count.WidestValues {
				count.Widest, count.WidestValues = name+part, len(t.parts[part])
			}
		}
		counts = append(counts, count)
	}
	slices.SortFunc(counts, func(x, y Count) int { return cmp.Or(y.Values-x.Values, strings.Compare(x.Name, y.Name)) })
	return counts
}

type census struct {
	t       *thread
	tallies map[string]*tally
	names   map[framePoint]map[ssa.Value]string
	seen    map[*object]bool
}

type tally struct {
	register bool
	values   map[string]bool
	parts    map[string]map[uint64]bool
}

type framePoint struct {
	fn *function
	pc int32
}

func (c *census) countThread() {
	t := c.t
	integer := &layout{shape: intShape, size: 1}
	c.count("the number of objects with identity that a process has published", false, integer, []word{number(t.publications)})
	for _, w := range t.overlay {
		o := t.world.objects.at(int(w.object))
		c.count(join(o.place.family, o.suffix(w.offset)), false, o.leaf(w.offset).layout, []word{w.value})
	}
	for _, f := range t.frames {
		if f.fn.liveness == nil {
			continue
		}
		for v, name := range c.liveNames(framePoint{f.fn, f.pc}) {
			span := f.fn.liveness.spans[v]
			c.count(name, false, t.prog.layout(v.Type()), t.stack[f.base+span.start:][:span.size])
		}
	}
}

func (c *census) liveNames(at framePoint) map[ssa.Value]string {
	names, ok := c.names[at]
	if ok {
		return names
	}
	names = map[ssa.Value]string{}
	named := at.fn.namedValues(at.pc)
	for _, v := range at.fn.liveValues(at.pc) {
		if _, isRange := v.(*ssa.Range); isRange {
			continue
		}
		function := baseName(at.fn.source)
		if i := slices.IndexFunc(named, func(n namedValue) bool { return n.value == v }); i >= 0 {
			names[v] = function + "." + named[i].name
		} else if pos := c.t.prog.source.Fset.Position(v.Pos()); pos.IsValid() {
			names[v] = fmt.Sprintf("%s.(%s:%d)", function, filepath.Base(pos.Filename), pos.Line)
		}
	}
	if c.names == nil {
		c.names = map[framePoint]map[ssa.Value]string{}
	}
	c.names[at] = names
	return names
}

func (c *census) count(name string, register bool, l *layout, value []word) {
	t := c.tallies[name]
	if t == nil {
		t = &tally{register, map[string]bool{}, map[string]map[uint64]bool{}}
		c.tallies[name] = t
	}
	codec := &c.t.codec
	codec.reset()
	for _, w := range value {
		c.t.putWord(w)
	}
	c.t.putObjects()
	codec.unmark()
	if !t.values[string(codec.bytes)] {
		t.values[string(codec.bytes)], c.seen = true, map[*object]bool{}
		for i, w := range value {
			c.countPart(t, l.partName(i), w)
		}
	}
}

// countPart tallies the numbers that w reaches, up to objects with identity.
func (c *census) countPart(t *tally, path string, w word) {
	note := func(path string, bits uint64) {
		if t.parts[path] == nil {
			t.parts[path] = map[uint64]bool{}
		}
		t.parts[path][bits] = true
	}
	if w.kind <= opaque {
		note(path, w.bits)
	}
	if w.kind != private && w.kind != shared {
		return
	}
	o, _ := c.t.deref(w)
	if o.place != nil || c.seen[o] {
		return
	}
	c.seen[o] = true
	if strings.Count(path, ".") > maxMaskDepth {
		note(".(size)", uint64(len(c.seen))) // a chain
		path = path[:strings.LastIndex(path, ".")]
	}
	note(path+".(size)", uint64(o.size))
	o.each(func(offset int, cell word) {
		switch o.role {
		case raw:
			c.countPart(t, path+"[*]", cell)
		case list:
			c.countPart(t, path+"[*]"+o.layout.partName(offset%o.layout.size), cell)
		default:
			c.countPart(t, path+o.layout.partName(offset), cell)
		}
	})
}

func (l *layout) partName(offset int) string {
	if l.typ == nil || l.size == 1 && l.shape != structShape {
		return ""
	}
	return l.path(offset)
}
