package reduction

import (
	"errors"

	"github.com/snapcheck/snapcheck/internal/process"
)

// ErrNarrow means that a process has reached a location past Shape.Locations.
var ErrNarrow = errors.New("the state has no room for a new location")

// A quiet run pauses after this many steps or choices, which bounds its tree.
// Pausing only adds a state that the unreduced search has too.
const (
	MaxRunSteps   = 1 << 12
	maxRunChoices = 4
)

// link is one move in the tree of what a process can do alone without changing
// memory. The tree branches at calls and choices.
type link struct {
	from, to process.Node
	parent   int32
	sibling  int32 // an earlier link whose from node has the same hash
	call     process.Event
	branch   int32
	steps    uint16 // since the root
	choices  uint16
}

const noLink = -1

// ending is a leaf of that tree, and so a transition.
type ending struct {
	link     int32
	location process.Location // written, or Nowhere
	value    process.Value
	loops    bool
	returns  *process.Branch
}

// run is the tree of one process.
type run struct {
	quota    process.Quota
	finished int

	links   []link
	endings []ending
	plain   bool // some access is not atomic
	// recent finds a node among the links. Stale entries are told by checking the link.
	recent [256]int32
}

// grow adds to r all that can follow the link at tip, whose to node is n.
func (x *Expander) grow(r *run, n process.Node, tip link, at int32) error {
	for {
		kind := n.Kind()
		if kind == process.Done && at == noLink {
			return nil
		}
		if kind == process.Done || kind == process.Panic || kind == process.Return {
			return x.end(r, n, ending{link: at})
		}
		repeats := r.passedThrough(n, at)
		if repeats || tip.steps >= MaxRunSteps || tip.choices >= maxRunChoices && kind == process.Choice {
			r.endings = append(r.endings, ending{link: at, loops: repeats})
			return nil
		}
		tip.from, tip.parent = n, at
		if kind == process.Idle || kind == process.Choice {
			return x.branch(r, tip)
		}
		if int(n.Location) >= len(x.memory) {
			return ErrNarrow
		}
		old := process.Value(x.memory[n.Location])
		e, err := x.machine.Step(n, old)
		if err != nil {
			return err
		}
		if n.Flags&process.Free == 0 && e.To.Flags&process.Waited == 0 {
			tip.steps++
		}
		tip.to, r.plain = e.To, r.plain || n.Flags&process.Plain != 0
		at = r.add(tip)
		switch {
		case e.To.Flags&process.Wrote != 0 && e.Value != old:
			return x.end(r, e.To, ending{link: at, location: n.Location, value: e.Value})
		case !x.reduce && kind == process.Access:
			return x.end(r, e.To, ending{link: at, loops: e.To.ID == n.ID})
		}
		n = e.To
	}
}

func (x *Expander) branch(r *run, tip link) error {
	branches, err := x.machine.Branches(tip.from)
	if tip.from.Kind() == process.Choice {
		tip.choices++
	}
	for i := 0; err == nil && i < len(branches); i++ {
		if tip.to, tip.branch = branches[i].To, int32(i); tip.from.Kind() == process.Idle {
			if !r.quota.Allows(r.finished, i) {
				continue
			}
			tip.call = branches[i].Event
		}
		err = x.grow(r, tip.to, tip, r.add(tip))
	}
	return err
}

// end records a transition that leads to n. A return goes with the move before it.
func (x *Expander) end(r *run, n process.Node, e ending) error {
	if n.Kind() == process.Return {
		branches, err := x.machine.Branches(n)
		if err != nil {
			return err
		}
		e.returns = &branches[0]
	}
	r.endings = append(r.endings, e)
	return nil
}

func (r *run) add(l link) int32 {
	at, slot := int32(len(r.links)), &r.recent[uint8(l.from.ID)]
	l.sibling, *slot = r.valid(*slot, l.from), at
	r.links = append(r.links, l)
	return at
}

// valid returns i if it is a link of this tree whose node hashes as n does.
func (r *run) valid(i int32, n process.Node) int32 {
	if int(i) < len(r.links) && uint8(r.links[i].from.ID) == uint8(n.ID) {
		return i
	}
	return noLink
}

// passedThrough reports whether the path that ends with link at has left n before.
func (r *run) passedThrough(n process.Node, at int32) bool {
	for i := r.valid(r.recent[uint8(n.ID)], n); i != noLink; i = r.links[i].sibling {
		if r.links[i].from.ID != n.ID {
			continue
		}
		for at > i {
			at = r.links[at].parent
		}
		if at == i {
			return true
		}
	}
	return false
}
