package reduction

import (
	"slices"

	"github.com/snapcheck/snapcheck/internal/process"
)

// emit adds the successor of s in which process p goes to e, and each other
// process to its pick.
func (x *Expander) emit(s State, p int, e *ending) error {
	x.states = append(x.states, s...)
	next := State(x.states[len(x.states)-len(s):])
	x.Labels = append(x.Labels, Label{Returner: Nobody, Loops: e.loops})
	label := &x.Labels[len(x.Labels)-1]
	if x.record != nil {
		*x.record = append(*x.record, x.moves(p, e))
	}
	if err := x.advance(next, label); err != nil {
		return err
	}
	if e.location != process.Nowhere {
		next[x.memoryAt()+int(e.location)] = uint16(e.value)
	}
	busy := x.busy | label.Moved
	if e.returns != nil {
		busy &^= 1 << p
		if err := x.finish(next, p, e.returns, label); err != nil {
			return err
		}
	}
	if !x.reduce || label.Fault != NoFault {
		return nil
	}
	if x.canBeUnobserved && (busy != x.busy || e.returns != nil) && x.isUnobserved(next, busy) {
		if _, err := x.judge(next, p, process.Unobserved); err != nil {
			return err
		}
	}
	// Memory that had aged already changes only with a return, or a record just written.
	switch everyone := uint16(1)<<len(x.runs) - 1; {
	case e.returns != nil:
		return x.machine.Age(next[x.memoryAt():], 0, busy)
	case busy != everyone && e.location != process.Nowhere:
		return x.machine.Age(next[x.memoryAt():][:e.location+1], e.location, busy)
	}
	return nil
}

// advance moves each process to its pick.
func (x *Expander) advance(s State, label *Label) error {
	steps := x.Steps(s)
	for q, at := range x.picks {
		if at == noLink {
			continue
		}
		l := &x.runs[q].links[at]
		s.setNode(q, l.to.ID)
		steps[q] += l.steps
		label.Moved |= 1 << q
		if l.to.Kind() == process.Panic {
			label.Fault = Panicked
		}
		if l.call != 0 {
			j, err := x.monitor.Next(s.monitor(), l.call)
			if err != nil {
				return err
			}
			s.setMonitor(j.State)
		}
	}
	return nil
}

// finish applies the return of process p.
func (x *Expander) finish(s State, p int, b *process.Branch, label *Label) error {
	steps, quota := x.Steps(s), &x.quotas[p]
	label.Returner, label.Operation, label.Steps, steps[p] = int8(p), b.Operation, steps[p], 0
	if finished := x.Finished(s); quota.Calls != process.Forever || int(finished[p]) < len(quota.Shares) {
		finished[p]++
		label.Counted = true
	}
	s.setNode(p, b.To.ID)
	allowed, err := x.judge(s, p, b.Event)
	if !allowed {
		label.Fault = Rejected
	}
	return err
}

// judge gives the monitor an event of process p, and renames values as it says.
func (x *Expander) judge(s State, p int, e process.Event) (allowed bool, err error) {
	j, err := x.monitor.Next(s.monitor(), e)
	if err != nil || !j.Allowed {
		return false, err
	}
	if s.setMonitor(j.State); j.Renaming == 0 {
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

// isUnobserved reports whether s has just come to have no observing call ahead of it.
func (x *Expander) isUnobserved(s State, busy uint16) bool {
	for q, finished := range x.Finished(s) {
		quota := &x.quotas[q]
		if !quota.Observes || int(finished) == quota.Calls {
			continue
		}
		if int(finished) != quota.Calls-1 || busy>>q&1 == 0 || !slices.Contains(quota.Blind, x.machine.Operation(s.Node(q))) {
			return false
		}
	}
	return s.monitor() != process.UnobservedState
}
