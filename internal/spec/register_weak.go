package spec

import (
	"fmt"
	"slices"
	"strconv"
)

// RegularRegister returns the automaton of a regular register that starts at 0,
// for processes 0 to procs-1. A read returns the value of a write that overlaps
// it, or of a latest write before it: one that no other write follows and still
// precedes the read. With a single writer, there is just one latest write.
func RegularRegister(procs int) Automaton { return weakRegister{procs: procs} }

// SafeRegister is like RegularRegister, but a read that overlaps a write returns
// any value in domain, which must include 0 and all that is written. A nil
// domain has every value.
func SafeRegister(procs int, domain []int64) Automaton {
	return weakRegister{procs: procs, safe: true, domain: slices.Clone(domain)}
}

type weakRegister struct {
	procs  int
	safe   bool
	domain []int64
}

func (a weakRegister) Start() State {
	return registerState{latest: []int64{0}, calls: make([]registerCall, a.procs)}.encode()
}

func (a weakRegister) Next(s State, e Event) (State, bool, error) {
	p := e.Call.Process
	if p < 0 || p >= a.procs {
		return "", false, fmt.Errorf("process %d is not one of the %d processes", p, a.procs)
	}
	r := decodeRegisterState(s, a.procs)
	switch idle := r.calls[p].phase == registerIdle; {
	case !idle && e.Result == nil:
		return "", false, fmt.Errorf("process %d calls %s before its last call has returned", p, e.Call.Method)
	case idle && e.Result != nil:
		return "", false, fmt.Errorf("process %d returns from %s without a call", p, e.Call.Method)
	case idle:
		if err := checkRegisterCall(e.Call); err != nil {
			return "", false, err
		}
		a.begin(&r, e.Call)
	case !a.accepts(r.calls[p], *e.Result):
		return "", false, nil
	default:
		r.finish(p)
	}
	return r.encode(), true, nil
}

// begin makes c pending, and lets every pending read overlap every pending write.
func (a weakRegister) begin(r *registerState, c Call) {
	call := registerCall{phase: registerReading, values: slices.Clone(r.latest)}
	if c.Method == registerWrite {
		call.phase, call.written = registerWriting, c.Args[0]
	}
	r.calls[c.Process] = call
	for _, write := range r.calls {
		for i := range r.calls {
			read := &r.calls[i]
			if write.phase != registerWriting || read.phase != registerReading {
				continue
			}
			if a.safe {
				*read = registerCall{phase: registerReadingAnything}
			} else {
				read.values = withRegisterValue(read.values, write.written)
			}
		}
	}
}

// finish ends the call of process p.
func (r *registerState) finish(p int) {
	done := r.calls[p]
	r.calls[p] = registerCall{}
	if done.phase != registerWriting {
		return
	}
	overwritten := func(v int64) bool { return v == done.written || slices.Contains(done.values, v) }
	r.latest = withRegisterValue(slices.DeleteFunc(r.latest, overwritten), done.written)

	// The other pending writes overlap this one, so they will not overwrite its value.
	for i := range r.calls {
		if other := &r.calls[i]; other.phase == registerWriting {
			other.values = slices.DeleteFunc(other.values, overwritten)
		}
	}
}

func (a weakRegister) accepts(call registerCall, r Result) bool {
	switch {
	case r.Failed:
		return false
	case call.phase == registerWriting:
		return true
	case len(r.Ints) != 1:
		return false
	case call.phase == registerReadingAnything:
		return a.domain == nil || slices.Contains(a.domain, r.Ints[0])
	}
	return slices.Contains(call.values, r.Ints[0])
}

func (a weakRegister) Allowed(s State, process int) []string {
	if process < 0 || process >= a.procs {
		return nil
	}
	call := decodeRegisterState(s, a.procs).calls[process]
	switch {
	case call.phase == registerWriting:
		return []string{registerWritten}
	case call.phase == registerReadingAnything && a.domain == nil:
		return []string{"any value"}
	case call.phase == registerReadingAnything:
		call.values = a.domain
	}
	var keys []string
	for _, v := range call.values {
		keys = append(keys, strconv.FormatInt(v, 10))
	}
	slices.Sort(keys)
	return slices.Compact(keys)
}
