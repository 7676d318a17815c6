package reduction

import (
	"errors"
	"slices"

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

// stop is a quiet access after which a process may be left standing.
type stop struct {
	link     int32
	location process.Location
}

// run is the tree of one process.
type run struct {
	root    uint32
	share   process.Share // of the calls, if the root is Idle
	reads   []reading     // the memory that it depends on
	endings []ending
	stops   []stop
	stopsAt uint64 // a bit for the location of each stop, modulo 64
	links   []link
	busy    bool // the root is inside an operation
	plain   bool // some access is not atomic
}

type reading struct {
	location process.Location
	value    uint16
}

// builder grows runs.
type builder struct {
	*run
	machine process.Machine
	reduce  bool
	memory  []uint16
	// recent finds a node among the links. Stale entries are told by checking the link.
	recent [256]int32
}

// build replaces r with the run from a node.
func (b *builder) build(r *run, root uint32, share process.Share, memory []uint16) error {
	n := b.machine.Node(root)
	*r = run{
		root: root, share: share, busy: n.Kind() != process.Idle,
		reads: r.reads[:0], endings: r.endings[:0], stops: r.stops[:0], links: r.links[:0],
	}
	b.run, b.memory = r, memory
	err := b.grow(n, link{}, noLink)
	if err != nil {
		r.share = process.Share{} // matches nothing
	}
	return err
}

func (b *builder) noteReading(at process.Location) {
	if r := (reading{at, b.memory[at]}); at != process.Nowhere && !slices.Contains(b.reads, r) {
		b.reads = append(b.reads, r)
	}
}

// grow adds all that can follow the link at tip, whose to node is n.
func (b *builder) grow(n process.Node, tip link, at int32) error {
	for {
		kind := n.Kind()
		if kind == process.Done && at == noLink {
			return nil
		}
		if kind == process.Done || kind == process.Panic || kind == process.Return {
			return b.end(n, ending{link: at})
		}
		repeats := b.passedThrough(n, at)
		if repeats || tip.steps >= MaxRunSteps || tip.choices >= maxRunChoices && kind == process.Choice {
			b.endings = append(b.endings, ending{link: at, loops: repeats})
			return nil
		}
		tip.from, tip.parent = n, at
		if kind == process.Idle || kind == process.Choice {
			return b.branch(tip)
		}
		if int(n.Location) >= len(b.memory) {
			return ErrNarrow
		}
		b.noteReading(n.Location)
		old := process.Value(b.memory[n.Location])
		e, err := b.machine.Step(n, old)
		if err != nil {
			return err
		}
		if n.Flags&process.Free == 0 && e.To.Flags&process.Waited == 0 {
			tip.steps++
		}
		tip.to, b.plain = e.To, b.plain || n.Flags&process.Plain != 0
		at = b.add(tip)
		switch {
		case e.To.Flags&process.Wrote != 0 && e.Value != old:
			return b.end(e.To, ending{link: at, location: n.Location, value: e.Value})
		case !b.reduce && kind == process.Access:
			return b.end(e.To, ending{link: at, loops: e.To.ID == n.ID})
		}
		// A prefix that ends the operation is the process's own transition.
		if next := e.To.Kind(); kind == process.Access && n.Location != process.Nowhere && e.To.Flags&process.Waited == 0 && next != process.Return && next != process.Panic {
			b.stops, b.stopsAt = append(b.stops, stop{at, n.Location}), b.stopsAt|1<<(n.Location%64)
		}
		n = e.To
	}
}

func (b *builder) branch(tip link) error {
	branches, err := b.machine.Branches(tip.from)
	if tip.from.Kind() == process.Choice {
		tip.choices++
	}
	for i := 0; err == nil && i < len(branches); i++ {
		if tip.to, tip.branch = branches[i].To, int32(i); tip.from.Kind() == process.Idle {
			if int(branches[i].Class)%b.share.Of != b.share.Index {
				continue
			}
			tip.call = branches[i].Event
		}
		err = b.grow(tip.to, tip, b.add(tip))
	}
	return err
}

// end records a transition that leads to n. A return goes with the move before it.
func (b *builder) end(n process.Node, e ending) error {
	if n.Kind() == process.Return {
		branches, err := b.machine.Branches(n)
		if err != nil {
			return err
		}
		e.returns = &branches[0]
	}
	b.endings = append(b.endings, e)
	return nil
}

func (b *builder) add(l link) int32 {
	at, slot := int32(len(b.links)), &b.recent[uint8(l.from.ID)]
	l.sibling, *slot = b.valid(*slot, l.from), at
	b.links = append(b.links, l)
	return at
}

// valid returns i if it is a link of this tree whose node hashes as n does.
func (b *builder) valid(i int32, n process.Node) int32 {
	if int(i) < len(b.links) && uint8(b.links[i].from.ID) == uint8(n.ID) {
		return i
	}
	return noLink
}

// passedThrough reports whether the path that ends with link at has left n before.
func (b *builder) passedThrough(n process.Node, at int32) bool {
	for i := b.valid(b.recent[uint8(n.ID)], n); i != noLink; i = b.links[i].sibling {
		if b.links[i].from.ID != n.ID {
			continue
		}
		for at > i {
			at = b.links[at].parent
		}
		if at == i {
			return true
		}
	}
	return false
}
