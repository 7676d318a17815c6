package reduction

import (
	"slices"

	"github.com/snapcheck/snapcheck/internal/process"
)

// Fault is what is wrong with a transition.
type Fault uint8

const (
	NoFault  Fault = iota
	Rejected       // the monitor does not allow its return
	Panicked
)

// Nobody stands for no process.
const Nobody = -1

// Label describes a transition.
type Label struct {
	Moved     uint16 // a bit for each process
	Returner  int8   // the process that returns, or Nobody
	Fault     Fault
	Loops     bool   // the mover spins or waits
	Counted   bool   // the return adds to Shape.Finished
	Steps     uint16 // of the operation that returns
	Operation int32
}

// Expander lists successors. It belongs to one goroutine, and allocates nothing
// once its buffers have grown. The order of successors depends only on the code.
type Expander struct {
	Shape
	Labels []Label

	quotas          []process.Quota
	machine         process.Machine
	monitor         process.Monitor
	reduce          bool
	canBeUnobserved bool
	recentRuns      []runCache // by process
	builder         builder

	states []uint16
	memory []uint16 // of the state being expanded
	busy   uint16   // a bit for each process that is inside an operation there
	runs   []*run
	riders [][]int32 // by process, the prefixes that may go before the current write
	picks  []int32   // by process, the link that it goes up to
	record *[][]process.Move
}

// New returns an expander. Without reduce, each transition is one access.
func New(shape Shape, quotas []process.Quota, machine process.Machine, monitor process.Monitor, reduce bool) *Expander {
	n := shape.Processes
	x := &Expander{
		Shape: shape, quotas: quotas, machine: machine, monitor: monitor, reduce: reduce,
		canBeUnobserved: slices.ContainsFunc(quotas, func(q process.Quota) bool { return q.Blind != nil }),
		recentRuns:      make([]runCache, n), builder: builder{machine: machine, reduce: reduce},
		runs: Padded[*run](n), riders: Padded[[]int32](n), picks: Padded[int32](n), Labels: Padded[Label](0), states: Padded[uint16](0),
	}
	for p := range x.riders {
		x.riders[p] = Padded[int32](0)
	}
	return x
}

// Padded makes a slice that shares no cache line with another worker's. Small
// allocations otherwise would, and each write would then stall both.
func Padded[T any](n int) []T {
	const margin = 64
	return make([]T, n+2*margin)[margin:][:n]
}

// Successor is the state that Labels[i] leads to. It is valid until the next Expand.
func (x *Expander) Successor(i int) State { return x.states[i*x.Width():][:x.Width()] }

// Expand finds the successors of s.
func (x *Expander) Expand(s State) error {
	x.states, x.Labels, x.memory, x.busy = x.states[:0], x.Labels[:0], s[x.memoryAt():], 0
	for p, finished := range x.Finished(s) {
		r, err := x.runOf(p, s.Node(p), int(finished))
		if err != nil {
			return err
		}
		if x.runs[p] = r; r.busy {
			x.busy |= 1 << p
		}
	}
	for p, r := range x.runs {
		for i := range r.endings {
			e := &r.endings[i]
			if err := x.findRiders(p, e); err != nil {
				return err
			}
			if err := x.combine(s, p, e); err != nil {
				return err
			}
		}
	}
	return nil
}

// findRiders lists, for each other process, the quiet prefixes that must be
// taken before e changes a location, if they are to be taken at all.
func (x *Expander) findRiders(p int, e *ending) error {
	for q, r := range x.runs {
		x.riders[q] = x.riders[q][:0]
		if q == p || e.location == process.Nowhere || r.stopsAt>>(e.location%64)&1 == 0 {
			continue
		}
		for _, stop := range r.stops {
			if stop.location != e.location {
				continue
			}
			l := &r.links[stop.link]
			after, err := x.machine.Step(l.from, e.value)
			if err != nil {
				return err
			}
			if after.To.ID != l.to.ID || after.To.Flags&process.Waited != 0 || after.To.Flags&process.Wrote != 0 && after.Value != e.value {
				x.riders[q] = append(x.riders[q], stop.link)
			}
		}
	}
	return nil
}

// combine emits e with every combination of riders.
func (x *Expander) combine(s State, p int, e *ending) error {
	var turn [process.MaxProcesses]int32 // an odometer; zero is the empty prefix
	for q := range x.picks {
		x.picks[q] = noLink
	}
	x.picks[p] = e.link
	for {
		if err := x.emit(s, p, e); err != nil {
			return err
		}
		q := 0
		for ; q < len(x.picks) && int(turn[q]) == len(x.riders[q]); q++ {
			if turn[q] = 0; q != p {
				x.picks[q] = noLink
			}
		}
		if q == len(x.picks) {
			return nil
		}
		x.picks[q] = x.riders[q][turn[q]]
		turn[q]++
	}
}
