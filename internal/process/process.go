// Package process is the view of checked code that the search has: one
// automaton per process, over small integers.
package process

// MaxProcesses is the most processes that one check can have.
const MaxProcesses = 16

// Kind says what a process does next.
type Kind uint8

const (
	Done   Kind = iota // nothing, ever again
	Idle               // calls an operation: one branch per possible call
	Choice             // makes a free local choice: one branch per outcome
	Access             // reads, and maybe writes, one location
	Peek               // reads a location that its result refers to, in one instant with the return
	Return             // returns: one branch, to an Idle node
	Panic              // has panicked
)

// Flags holds a Kind in its low bits, and details of an access above them.
type Flags uint8

const (
	kindMask Flags = 7

	Plain  Flags = 1 << 3 // not atomic, so it can race
	Writes Flags = 1 << 4 // write-like, even if it changes nothing
	Free   Flags = 1 << 5 // not counted as a step

	// The last two describe the edge that led to a node.
	Wrote  Flags = 1 << 6 // Edge.Value was stored
	Waited Flags = 1 << 7 // the access was not enabled, and the process stands where it stood
)

// Location numbers a shared memory cell.
type Location uint16

// Nowhere is the location of a step that no other process can observe.
const Nowhere Location = 0

// Value numbers the content of a location. Every location starts as 0.
type Value uint16

// Lens numbers a way of looking at values, under which some are alike.
type Lens uint8

const (
	Clear Lens = iota // all values differ
	Blind             // all values are alike
)

// Event numbers a call or a return. Zero is no event.
type Event uint32

// Unobserved is the event that no call of an observing operation is pending or
// can still be made. A monitor answers it, and only it, with UnobservedState.
const Unobserved Event = 1

// UnobservedState is the monitor's state from then on.
const UnobservedState = 1

// Node is a local state, with what it does next.
type Node struct {
	ID       uint32
	Location Location
	Flags    Flags
	Lens     Lens
}

// Kind says what the process does next.
func (n Node) Kind() Kind { return Kind(n.Flags & kindMask) }

// Edge is the outcome of an access.
type Edge struct {
	To    Node
	Value Value // meaningful if To.Flags has Wrote
}

// Branch is one way out of an Idle, Choice or Return node.
type Branch struct {
	To        Node
	Event     Event
	Operation int32 // the operation that is called or returns
	Class     int32 // of a call, by which it is shared out
}

// Machine discovers the automata on demand. Each worker has its own, and all
// of them agree on every number.
type Machine interface {
	// Node looks up a node that some worker has seen.
	Node(id uint32) Node
	// Operation is the operation that a node is inside of, or -1.
	Operation(id uint32) int
	// Step performs an Access or Peek on a location that holds v.
	Step(n Node, v Value) (Edge, error)
	// Branches lists the ways out of an Idle, Choice or Return node.
	Branches(n Node) ([]Branch, error)
	// RenameNode and RenameMemory apply a renaming that the monitor has asked for.
	RenameNode(id uint32, r Renaming) (uint32, error)
	RenameMemory(memory []uint16, r Renaming) error
	// Age simplifies the memory of a state in which only the busy processes are
	// inside an operation. It leaves the locations before from alone.
	Age(memory []uint16, from Location, busy uint16) error
}

// Monitor follows a history. Its start state is 0.
type Monitor interface {
	Next(state uint32, e Event) (Judgement, error)
}

// Judgement is the monitor's answer to an event.
type Judgement struct {
	State    uint32
	Renaming Renaming // for the process that returned, if not zero
	Forgot   bool     // the renaming applies to every process, and to memory
	Allowed  bool
}

// Renaming numbers a way to rename written values. Zero is none.
type Renaming uint32

// Forever is the number of calls in a quota with no end.
const Forever = -1

// Quota limits the calls of one process. It is counted outside the automaton,
// which therefore has the same nodes for each of the calls.
type Quota struct {
	Calls int
	// Shares narrows the first calls: of the branches of call k, only those whose
	// class is Shares[k].Index modulo Shares[k].Of are taken.
	Shares []Share
	// Observes is set if the process may call an operation whose result depends on
	// the monitor's state, or if that is not known. Blind lists operations whose does not.
	Observes bool
	Blind    []int
}

// Share is one of several equal parts.
type Share struct{ Index, Of int }

// Dominates reports whether a process that has finished fewer calls can make the
// same next calls as one that has finished more.
func (q *Quota) Dominates(fewer, more int) bool {
	for k := fewer; k < len(q.Shares) && (q.Calls == Forever || k+more-fewer < q.Calls); k++ {
		if q.Shares[k].Of > 1 {
			return false
		}
	}
	return true
}

// Move is one edge or branch of one process.
type Move struct {
	Process int
	From    Node
	Branch  int // which branch was taken
}

// Limit says which of the checker's own limits a search has passed. The search
// is then incomplete.
type Limit string

func (l Limit) Error() string { return string(l) }
