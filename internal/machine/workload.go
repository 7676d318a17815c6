package machine

import (
	"slices"

	"github.com/snapcheck/snapcheck/internal/process"
)

// Forever is the Count of a script with no end.
const Forever = process.Forever

// Workload says which calls the processes make.
type Workload struct {
	Words      int // the constructor's m
	Operations []Operation
	Scripts    []Script // one for each process
	Values     Values
	// Attribute makes results say which writing operations they passed through. It needs fresh values.
	Attribute bool
	// Forget lets fresh values be renamed, for as long as the code allows. Each
	// call may write at most one, of an integer type, and then returns nothing of the object.
	Forget bool
	// DropStale lets records lose the words that later operations never use.
	DropStale bool
}

// Operation is a method, and the way to fill in its parameters.
type Operation struct {
	Method string
	Role   string // its name in events, which is what a specification knows
	Params []Param
}

// ParamKind says where an argument comes from.
type ParamKind uint8

const (
	Written   ParamKind = iota // as Workload.Values says
	ProcessID                  // the caller's number
	Chosen                     // any of Param.Choices
)

// Param is one parameter of an operation.
type Param struct {
	Kind    ParamKind
	Choices []int64
}

// Script is the work of one process.
type Script struct {
	Operations []int // each call is any of these
	Count      int
	Shares     []process.Share
}

// Values says what is written. Its zero value gives every write a fresh value.
type Values struct {
	// Fixed says that every search of the check has these values, so that calls
	// can be shared out by them.
	Fixed bool
	Range int // if positive, any of 0..Range-1
	// Switchers, if not zero, has a bit for each process that writes 0 for a
	// while and then 1 for good. The others write only 0.
	Switchers uint16
}

// invocation is one way for a process to make its next call.
type invocation struct {
	operation int
	args      []int64 // without the process number
	writes    int     // the process's counter afterwards
	class     int
}

// invocations lists the calls that a process may make next.
func (w *World) invocations(c counters) []invocation {
	script := w.workload.Scripts[c.process]
	var all []invocation
	classes := 0
	for _, index := range script.Operations {
		partial := []invocation{{operation: index, writes: c.writes}}
		for _, param := range w.operations[index].Params {
			if param.Kind == ProcessID {
				continue
			}
			var longer []invocation
			for _, call := range partial {
				longer = append(longer, w.extend(call, c.process, param)...)
			}
			partial = longer
		}
		for _, call := range partial {
			call.class += classes
			all = append(all, call)
		}
		classes += w.workload.classesOf(index)
	}
	return all
}

// extend lists the ways to give call one more argument.
func (w *World) extend(call invocation, caller int, param Param) []invocation {
	var calls []invocation
	add := func(value int64, writes int) {
		ways := w.workload.ways(param)
		calls = append(calls, invocation{call.operation, append(slices.Clip(call.args), value), writes, call.class*ways + len(calls)%ways})
	}
	switch values := w.workload.Values; {
	case param.Kind == Chosen:
		for _, choice := range param.Choices {
			add(choice, call.writes)
		}
	case values.Range > 0:
		for value := range values.Range {
			add(int64(value), call.writes)
		}
	case values.Switchers != 0:
		if call.writes == 0 {
			add(0, 0)
		}
		if values.Switchers>>caller&1 == 1 {
			add(1, 1)
		}
	default:
		add(int64(1+call.writes*len(w.workload.Scripts)+caller), call.writes+1)
	}
	return calls
}

// Quotas lists the limits on each process's calls.
func (a *Automata) Quotas() []process.Quota {
	w := a.world
	quotas := make([]process.Quota, len(w.workload.Scripts))
	for i, script := range w.workload.Scripts {
		q := process.Quota{Calls: script.Count, Shares: script.Shares}
		for _, op := range script.Operations {
			if w.forgets && w.operations[op].writes() {
				q.Blind = append(q.Blind, op)
			} else {
				q.Observes = true
			}
		}
		quotas[i] = q
	}
	return quotas
}

// Classes counts the calls of a process that differ in their method or in a chosen
// argument. A class means the same whatever values a search writes.
func (w Workload) Classes(caller int) (n int) {
	for _, op := range w.Scripts[caller].Operations {
		n += w.classesOf(op)
	}
	return n
}

func (w Workload) classesOf(op int) int {
	n := 1
	for _, param := range w.Operations[op].Params {
		n *= w.ways(param)
	}
	return n
}

func (w Workload) ways(p Param) int {
	if p.Kind == Written && w.Values.Fixed {
		return w.Values.Range
	}
	return max(len(p.Choices), 1)
}
