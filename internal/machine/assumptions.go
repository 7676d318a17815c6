package machine

import (
	"maps"
	"slices"
	"sync"
	"sync/atomic"

	"golang.org/x/tools/go/ssa"
)

// Assumptions records which optimistic assumptions have failed. It outlives
// each World, and only ever grows.
type Assumptions struct {
	mu        sync.Mutex
	shared    map[string]bool  // cells, by name
	identity  map[string]bool  // types, by name
	sites     map[string]*mask // by call stack
	staleMask *mask
	masks     table[*mask]
	packages  []*ssa.Package // standard packages whose variables operations use

	inspected atomic.Bool
	pinned    atomic.Bool // a written value is in an object with identity, where it cannot be renamed
}

// Sharing is the part of the assumptions that decides which accesses are steps.
// A schedule means something only together with it.
type Sharing struct {
	Cells []string // changed after publication, and touched by several processes
	Types []string // their objects have identity
}

// NewAssumptions assumes the best of everything that known does not list.
func NewAssumptions(known Sharing) *Assumptions {
	a := &Assumptions{shared: map[string]bool{}, identity: map[string]bool{}, sites: map[string]*mask{}}
	a.staleMask = a.newMask()
	for _, name := range known.Cells {
		a.shared[name] = true
	}
	for _, name := range known.Types {
		a.identity[name] = true
	}
	return a
}

// Inspected reports whether the code compared or computed with a written value.
func (a *Assumptions) Inspected() bool { return a.inspected.Load() }

// Sharing lists what is known to be shared.
func (a *Assumptions) Sharing() Sharing {
	a.mu.Lock()
	defer a.mu.Unlock()
	return Sharing{slices.Sorted(maps.Keys(a.shared)), slices.Sorted(maps.Keys(a.identity))}
}

// share withdraws the assumption that a cell is constant or private.
func (a *Assumptions) share(name string) {
	a.mu.Lock()
	defer a.mu.Unlock()
	a.shared[name] = true
}

// giveIdentity stops objects of a type from being shared by content.
func (a *Assumptions) giveIdentity(l *layout) {
	a.mu.Lock()
	defer a.mu.Unlock()
	a.identity[l.name] = true
}

// keep stops a word from being dropped and, if whole, all that it points to.
func (a *Assumptions) keep(w word, whole bool) {
	a.mu.Lock()
	defer a.mu.Unlock()
	m := a.masks.at(int(w.ref))
	m.used, m.whole = true, m.whole || whole
}

// initialise has the set-up run a standard package's initialiser.
func (a *Assumptions) initialise(pkg *ssa.Package) {
	a.mu.Lock()
	defer a.mu.Unlock()
	if !slices.Contains(a.packages, pkg) {
		a.packages = append(a.packages, pkg)
	}
}
