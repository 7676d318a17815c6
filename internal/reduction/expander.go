package reduction

import (
	"math/bits"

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

	machine process.Machine
	monitor process.Monitor
	reduce  bool

	states []uint16
	memory []uint16 // of the state being expanded
	busy   uint16   // a bit for each process that is inside an operation there
	runs   []run
	riders [][]int32 // by process, the prefixes that may go before the current write
	picks  []int32   // by process, the link that it goes up to
	record *[][]process.Move
}

// New returns an expander. Without reduce, each transition is one access.
func New(shape Shape, quotas []process.Quota, machine process.Machine, monitor process.Monitor, reduce bool) *Expander {
	n := shape.Processes
	x := &Expander{
		Shape: shape, machine: machine, monitor: monitor, reduce: reduce,
		runs: make([]run, n), riders: make([][]int32, n), picks: make([]int32, n),
	}
	for p, quota := range quotas {
		x.runs[p].quota = quota
	}
	return x
}

// Successor is the state that Labels[i] leads to. It is valid until the next Expand.
func (x *Expander) Successor(i int) State { return x.states[i*x.Width():][:x.Width()] }

// Expand finds the successors of s.
func (x *Expander) Expand(s State) error {
	x.states, x.Labels, x.memory, x.busy = x.states[:0], x.Labels[:0], s[x.memoryAt():], 0
	for p := range x.runs {
		r := &x.runs[p]
		r.links, r.endings, r.plain, r.finished = r.links[:0], r.endings[:0], false, int(x.Finished(s)[p])
		if r.finished == r.quota.Calls {
			continue
		}
		n := x.machine.Node(s.Node(p))
		if n.Kind() != process.Idle {
			x.busy |= 1 << p
		}
		if err := x.grow(r, n, link{}, noLink); err != nil {
			return err
		}
	}
	for p := range x.runs {
		for i := range x.runs[p].endings {
			e := &x.runs[p].endings[i]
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
	for q := range x.runs {
		x.riders[q] = x.riders[q][:0]
		if q == p || e.location == process.Nowhere || !x.reduce {
			continue
		}
		old := process.Value(x.memory[e.location])
		for i := range x.runs[q].links {
			l := &x.runs[q].links[i]
			if l.from.Location != e.location || l.from.Kind() != process.Access || l.to.Flags&process.Waited != 0 {
				continue
			}
			if kind := l.to.Kind(); kind == process.Return || kind == process.Panic {
				continue // the process's own transition
			}
			if l.to.Flags&process.Wrote != 0 {
				if before, err := x.machine.Step(l.from, old); err != nil {
					return err
				} else if before.Value != old {
					continue // not quiet
				}
			}
			after, err := x.machine.Step(l.from, e.value)
			if err != nil {
				return err
			}
			if after.To.ID != l.to.ID || after.To.Flags&process.Waited != 0 || after.To.Flags&process.Wrote != 0 && after.Value != e.value {
				x.riders[q] = append(x.riders[q], int32(i))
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

func (x *Expander) emit(s State, p int, e *ending) error {
	x.states = append(x.states, s...)
	next := State(x.states[len(x.states)-len(s):])
	label := Label{Moved: 1 << p, Returner: Nobody, Loops: e.loops}
	monitor, steps := s.monitor(), x.Steps(next)
	for q, at := range x.picks {
		if at == noLink {
			continue
		}
		l := &x.runs[q].links[at]
		next.setNode(q, l.to.ID)
		steps[q] += l.steps
		label.Moved |= 1 << q
		if l.to.Kind() == process.Panic {
			label.Fault = Panicked
		}
		if l.call != 0 {
			j, err := x.monitor.Next(monitor, l.call)
			if monitor = j.State; err != nil {
				return err
			}
		}
	}
	if e.location != process.Nowhere {
		next[x.memoryAt()+int(e.location)] = uint16(e.value)
	}
	next.setMonitor(monitor)
	if b := e.returns; b != nil {
		label.Returner, label.Operation, label.Steps, steps[p] = int8(p), b.Operation, steps[p], 0
		if r := &x.runs[p]; r.quota.Calls != process.Forever || r.finished < len(r.quota.Shares) {
			x.Finished(next)[p]++
			label.Counted = true
		}
		if allowed, err := x.finish(next, p, b); err != nil {
			return err
		} else if !allowed {
			label.Fault = Rejected
		}
	}
	busy := x.busy | label.Moved
	if e.returns != nil {
		busy &^= 1 << p
	}
	if x.reduce && busy&(busy-1) == 0 {
		x.machine.DropStale(next[x.memoryAt():], bits.Len16(busy)-1)
	}
	x.Labels = append(x.Labels, label)
	if x.record != nil {
		*x.record = append(*x.record, x.moves(p, e))
	}
	return nil
}

// finish applies the return of process p to s, and reports whether the monitor allows it.
func (x *Expander) finish(s State, p int, b *process.Branch) (bool, error) {
	j, err := x.monitor.Next(s.monitor(), b.Event)
	if err != nil || !j.Allowed {
		return false, err
	}
	s.setMonitor(j.State)
	s.setNode(p, b.To.ID)
	if j.Renaming == 0 {
		return true, nil
	}
	for q := range x.runs {
		if q == p || j.Forgot {
			node, err := x.machine.RenameNode(s.Node(q), j.Renaming)
			if err != nil {
				return false, err
			}
			s.setNode(q, node)
		}
	}
	if j.Forgot {
		err = x.machine.RenameMemory(s[x.memoryAt():], j.Renaming)
	}
	return true, err
}
