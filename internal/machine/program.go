package machine

import (
	"go/token"
	"go/types"
	"sync"
	"sync/atomic"

	"golang.org/x/tools/go/ssa"
	"golang.org/x/tools/go/types/typeutil"

	"github.com/snapcheck/snapcheck/internal/load"
)

// Program holds the functions of a loaded program, compiled on first call.
// It is safe for concurrent use.
type Program struct {
	source *load.Program
	isUser map[*types.Package]bool

	layoutMu sync.Mutex
	layoutOf typeutil.Map
	layouts  table[*layout]

	mu         sync.Mutex
	functionOf map[*ssa.Function]*function
	globalOf   map[*ssa.Global]int32
	driverOf   map[driverKey]*function
	bottom     *function // see constructorFrame

	pure sync.Map // *ssa.Function to bool

	functions table[*function]
	globals   table[*ssa.Global]
	sites     table[*site]
	failures  table[error]
	strings   stringTable
}

// NewProgram prepares source for interpretation.
func NewProgram(source *load.Program) *Program {
	p := &Program{
		source:     source,
		isUser:     map[*types.Package]bool{},
		functionOf: map[*ssa.Function]*function{},
		globalOf:   map[*ssa.Global]int32{},
		driverOf:   map[driverKey]*function{},
		strings:    stringTable{ids: map[string]uint64{}},
	}
	for _, pkg := range source.Packages {
		p.isUser[pkg.Pkg] = pkg.Pkg.Path() != load.MemPath
	}
	p.functions.add(nil)
	p.sites.add(&site{})
	return p
}

// function is compiled code. A frame starts with the parameters, then the
// free variables.
type function struct {
	id     int
	name   string
	source *ssa.Function // nil for the machine's own
	user   bool          // its lines are worth showing

	once     sync.Once
	build    func(*function)
	code     []instruction
	template []word // a new frame: zeros and constants
	liveness *liveness
	live     []atomic.Pointer[[]int32] // by pc, on demand

	// A function that defers keeps its pending calls, and any panic that is
	// passing through with its site, in three registers.
	defers   reg
	unwindPC int32

	coverage []*branch
	entered  atomic.Bool // by an operation
}

// reg is an index into a frame.
type reg = int32

const noReg reg = -1

type action func(t *thread, r []word)

type instruction struct {
	run    action
	source ssa.Instruction
	site   *site
}

// site is a place in the checked code.
type site struct {
	id  int32
	pos token.Pos
}

func (f *function) ready() *function {
	f.once.Do(func() {
		f.build(f)
		f.live = make([]atomic.Pointer[[]int32], len(f.code)+1)
	})
	return f
}

func (f *function) word() word { return number(f.id) }

func (p *Program) function(source *ssa.Function) *function {
	source = p.portable(source)
	p.mu.Lock()
	defer p.mu.Unlock()
	f := p.functionOf[source]
	if f == nil {
		f = p.newFunction(source.Name(), p.compile)
		f.source, f.user = source, p.isUser[packageOf(source)] && source.Syntax() != nil
		f.user = f.user || source.Synthetic == "package initializer" && p.isUser[packageOf(source)]
		p.functionOf[source] = f
	}
	return f
}

func (p *Program) newFunction(name string, build func(*function)) *function {
	f := &function{name: name, build: build, defers: noReg}
	f.id = p.functions.add(f)
	return f
}

// native makes a function out of actions. All of its registers are live.
func (p *Program) native(name string, registers int, actions ...action) *function {
	return p.newFunction(name, func(f *function) { f.define(registers, actions...) })
}

func (f *function) define(registers int, actions ...action) {
	f.template = make([]word, registers)
	for _, a := range actions {
		f.code = append(f.code, instruction{run: a})
	}
}

func packageOf(f *ssa.Function) *types.Package {
	if origin := f.Origin(); origin != nil {
		f = origin
	}
	switch {
	case f.Pkg != nil:
		return f.Pkg.Pkg
	case f.Parent() != nil:
		return packageOf(f.Parent())
	case f.Object() != nil:
		return f.Object().Pkg()
	}
	return nil
}

func (p *Program) global(g *ssa.Global) word {
	p.mu.Lock()
	defer p.mu.Unlock()
	id, ok := p.globalOf[g]
	if !ok {
		id = int32(p.globals.add(g))
		p.globalOf[g] = id
	}
	return word{kind: global, ref: id}
}

func (p *Program) newSite(pos token.Pos) *site {
	s := &site{pos: pos}
	s.id = int32(p.sites.add(s))
	return s
}

func (p *Program) position(s *site) token.Position { return p.source.Fset.Position(s.pos) }

// method finds the implementation of m for a dynamic type.
func (p *Program) method(l *layout, m *types.Func) *function {
	if f, ok := l.methods.Load(m); ok {
		return f.(*function)
	}
	f := p.function(p.source.SSA.LookupMethod(l.typ, m.Pkg(), m.Name()))
	l.methods.Store(m, f)
	return f
}

func (l *layout) implements(iface *layout) bool {
	if ok, known := l.fits.Load(iface); known {
		return ok.(bool)
	}
	ok := types.Implements(l.typ, iface.typ.Underlying().(*types.Interface))
	l.fits.Store(iface, ok)
	return ok
}
