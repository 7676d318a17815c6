package machine

import (
	"errors"
	"maps"
	"slices"
	"sync"
	"sync/atomic"

	"golang.org/x/tools/go/ssa"

	"github.com/snapcheck/snapcheck/internal/load"
	"github.com/snapcheck/snapcheck/internal/process"
)

// World is one constructed object under one set of assumptions, with all that
// its processes have published. It is safe for concurrent use.
type World struct {
	prog        *Program
	workload    Workload
	operations  []*operation
	assumptions *Assumptions
	mode
	void      atomic.Bool // an assumption has failed
	exhausted atomic.Bool // a thread has passed maxWork

	// The assumptions as they stood at the start.
	forgets     bool
	sharedCells map[string]bool
	identity    map[string]bool

	root        word
	receiver    *layout
	initialised map[*ssa.Package]bool
	globals     sync.Map // index in Program.globals to *object

	objects    table[*object]
	unobserved cell // while tracing, the target of the last step that no other process sees

	mu     sync.Mutex
	usages map[string]*usage

	lenses     []*lens // guarded by Assumptions.mu
	staleForms map[word]word
	lensOf     map[lensKey]process.Lens

	publishMu    sync.Mutex
	publications map[string][]word

	valueMu      sync.Mutex
	valueObjects map[string]int32
}

type mode struct {
	solo    bool // one thread makes every call, so nothing is shared
	tracing bool // nothing is dropped at a read
}

// newWorld runs the initialisers and the constructor of object.
func (p *Program) newWorld(object *load.Object, workload Workload, a *Assumptions, m mode) (*World, error) {
	for {
		w := &World{
			prog: p, workload: workload, assumptions: a, mode: m, receiver: p.layout(object.Type),
			usages: map[string]*usage{}, lenses: make([]*lens, process.Blind+1), lensOf: map[lensKey]process.Lens{},
			staleForms: map[word]word{}, publications: map[string][]word{}, valueObjects: map[string]int32{},
		}
		for _, op := range workload.Operations {
			w.operations = append(w.operations, p.operation(object, op))
		}
		w.forgets = workload.Forget && m == mode{} && !a.inspected.Load() && !a.pinned.Load()
		a.mu.Lock()
		w.sharedCells, w.identity = maps.Clone(a.shared), maps.Clone(a.identity)
		packages := slices.Clone(a.packages)
		a.mu.Unlock()

		t, root, err := p.construct(object, len(workload.Scripts), workload.Words, packages)
		if err == nil {
			err = t.guarded(func() { w.adopt(t, root) })
		}
		if !errors.Is(err, ErrRestart) {
			return w, err
		}
	}
}

func (w *World) hasIdentity(l *layout) bool { return w.solo || w.identity[l.name] }

func (w *World) newThread() *thread {
	return &thread{prog: w.prog, world: w, inspected: &w.assumptions.inspected}
}

// global returns a package-level variable, and whether it is still private.
func (t *thread) global(ref int32) (*object, bool) {
	if t.setup != nil {
		return t.heap[t.setupGlobal(ref).ref], true
	}
	w := t.world
	if o, ok := w.globals.Load(ref); ok {
		return o.(*object), false
	}
	g := t.prog.globals.at(int(ref))
	if !w.initialised[g.Pkg] {
		t.stopOnlooker()
		w.assumptions.initialise(g.Pkg)
		t.restart()
	}
	zero := t.heap[t.newVariable(t.prog.layout(g.Type()).elem(), variable, 1).ref]
	o := zero.mapped(func(int, word) word { return word{} })
	w.addPlace(o, staticPlace(globalName(g), slotName{globalSlots, 0, int(ref)}))
	first, _ := w.globals.LoadOrStore(ref, o)
	return first.(*object), false
}

func globalName(g *ssa.Global) string { return g.Pkg.Pkg.Name() + "." + g.Name() }
