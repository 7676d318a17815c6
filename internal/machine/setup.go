package machine

import (
	"errors"
	"fmt"
	"maps"
	"slices"
	"sync/atomic"

	"golang.org/x/tools/go/ssa"

	"github.com/snapcheck/snapcheck/internal/load"
)

// maxConstructions limits how many map orders a constructor is tried in.
const maxConstructions = 720

// setup is what a thread knows while it runs initialisers and the constructor.
// All of its memory is private.
type setup struct {
	globals map[int32]word
	started map[*ssa.Package]bool
}

// construct builds the object. A constructor that makes choices, as a range over
// a map does, is run in every way, and must always build the same thing.
func (p *Program) construct(object *load.Object, n, m int, packages []*ssa.Package) (*thread, word, error) {
	var first string
	var picks []pick
	for run := 0; ; run++ {
		t := &thread{prog: p, inspected: new(atomic.Bool), setup: &setup{map[int32]word{}, map[*ssa.Package]bool{}}}
		t.process = constructorProcess
		err := t.guarded(func() {
			for _, pkg := range slices.Concat(p.source.Packages, packages) {
				t.initialise(pkg)
			}
		})
		if err != nil {
			return nil, word{}, err
		}
		root, err := t.runConstructor(object, n, m, &picks)
		if err != nil || len(picks) == 0 {
			return t, root, err
		}
		if built := t.encodeRoots(root); run == 0 {
			first = built
		} else if built != first || run == maxConstructions {
			return nil, word{}, &Refusal{Pos: p.position(picks[0].site), What: "a constructor whose result may depend on map order or on a choice is not modelled"}
		}
		for len(picks) > 0 && picks[len(picks)-1].isLast() {
			picks = picks[:len(picks)-1]
		}
		if len(picks) == 0 {
			return t, root, nil
		}
		picks[len(picks)-1].taken++
	}
}

// pick is one choice of a constructor.
type pick struct {
	taken, options int
	site           *site
}

func (p pick) isLast() bool { return p.taken == p.options-1 }

// runConstructor follows picks, and extends them with first options.
func (t *thread) runConstructor(object *load.Object, n, m int, picks *[]pick) (word, error) {
	const rootReg, errorReg, messageReg = 0, 1, 2
	t.push(t.prog.constructorFrame(), noReg)
	t.enter(t.prog.function(object.New), []word{number(n), number(m)}, rootReg)
	err := t.run()
	for i := 0; err == nil && t.status == choosing; i++ {
		if i == len(*picks) {
			*picks = append(*picks, pick{0, t.options, t.upcomingSite()})
		}
		err = t.resume(number((*picks)[i].taken))
	}
	if err == nil && t.status == returned && t.stack[errorReg].isPointer() {
		l, value := t.dynamic(t.stack[errorReg])
		t.top().pc = 0
		t.enter(t.prog.method(l, errorInterface.Method(0)), value, messageReg)
		if err = t.run(); err == nil && t.status == returned {
			err = &Refusal{Pos: object.Pos, What: fmt.Sprintf("the constructor failed for n=%d, m=%d: %s", n, m, t.prog.strings.text(t.stack[messageReg].bits))}
		}
	}
	switch {
	case err != nil:
		return word{}, err
	case t.status != returned:
		return word{}, t.stuck("the constructor")
	case t.stack[rootReg].kind == poisoned:
		return word{}, t.prog.failures.at(int(t.stack[rootReg].ref))
	case !t.stack[rootReg].isPointer():
		return word{}, &Refusal{Pos: object.Pos, What: fmt.Sprintf("the constructor returned nil for n=%d, m=%d", n, m)}
	}
	return t.stack[rootReg], nil
}

// constructorFrame lies under a constructor or an initialiser, and stops the thread.
func (p *Program) constructorFrame() *function {
	p.mu.Lock()
	defer p.mu.Unlock()
	if p.bottom == nil {
		p.bottom = p.native("set-up", 3, func(t *thread, _ []word) { t.status = returned })
	}
	return p.bottom
}

// stuck explains why a thread that had to finish did not.
func (t *thread) stuck(who string) *Refusal {
	r := &Refusal{}
	at := t.outcome.site
	switch t.status {
	case panicked:
		r.What = who + " panics: " + t.outcome.message
	case waiting:
		r.What = who + " waits for ever"
	case choosing:
		r.What, at = who+" depends on map order or on a choice, which is not modelled", t.upcomingSite()
	case diverged:
		r.What = who + " has a loop with no shared access that never ends"
	default:
		r.What = fmt.Sprintf("%s has a loop or recursion%s that has not ended after %d million instructions", who, t.withNoAccess(), t.work/1e6)
	}
	r.Pos = t.prog.position(at)
	return r
}

func (t *thread) encodeRoots(root word) string {
	t.codec.reset()
	t.putWord(root)
	for _, ref := range slices.Sorted(maps.Keys(t.setup.globals)) {
		t.putWord(t.setup.globals[ref])
	}
	t.putObjects()
	t.codec.unmark()
	return string(t.codec.bytes)
}

// setupGlobal returns a variable's address. Standard packages are initialised
// only here, at the first use, since most of them are never needed.
func (t *thread) setupGlobal(ref int32) word {
	g := t.prog.globals.at(int(ref))
	t.initialise(g.Pkg)
	p, ok := t.setup.globals[ref]
	if !ok {
		p = t.newVariable(t.prog.layout(g.Type()).elem(), variable, 1)
		t.setup.globals[ref] = p
	}
	return p
}

// initialise runs a package's initialiser, on a stack of its own. What cannot
// be computed is poisoned, and so is refused only if an operation uses it.
func (t *thread) initialise(pkg *ssa.Package) {
	if t.setup.started[pkg] {
		return
	}
	t.setup.started[pkg] = true
	outer := *t
	defer func() {
		outer.heap, outer.arena = t.heap, t.arena
		*t = outer
	}()
	t.frames, t.stack, t.log, t.scratch, t.resumed = nil, nil, nil, nil, false
	t.push(t.prog.constructorFrame(), noReg)
	t.push(t.prog.function(pkg.Func("init")), noReg)
	for {
		err := t.run()
		if err == nil && t.status == returned {
			return
		}
		if err == nil {
			err = t.stuck("an initialiser")
		}
		if r, ok := errors.AsType[*Refusal](err); ok && (r.panicked || t.status == exhausted) && pkg == t.prog.source.Main {
			t.fail(err)
		}
		if !t.skipFailed(pkg, err) {
			return
		}
	}
}
