// Package prim is the scheduler of a compiled replay, and gives the models of
// sync and mem their primitives. Only one goroutine runs at a time, so it needs no locks.
package prim

import "snapcheck.native/protocol"

// Thread is one process.
type Thread struct {
	number int
	next   protocol.Kind
	moves  chan protocol.Move
}

var (
	current *Thread // nil outside a move
	reports = make(chan protocol.Report)
)

// Start makes a process that serves each call with operate.
func Start(number int, operate func(call protocol.Move) protocol.Report) *Thread {
	t := &Thread{number: number, next: protocol.Call, moves: make(chan protocol.Move)}
	go func() {
		for call := <-t.moves; ; {
			Stop(protocol.Report{Next: protocol.Run})
			call = Stop(operate(call))
		}
	}()
	return t
}

// Take lets the process make one move. It reports false if it stands before another kind.
func (t *Thread) Take(m protocol.Move) (protocol.Report, bool) {
	if m.Kind != t.next {
		return protocol.Report{}, false
	}
	current = t
	t.moves <- m
	r := <-reports
	current, t.next = nil, r.Next
	return r, true
}

// Stop ends the running process's move, and returns its next one.
func Stop(r protocol.Report) protocol.Move {
	t := current
	reports <- r
	return <-t.moves
}

// attempt makes an access when the schedule says so, and again until it is enabled.
// It also stops afterwards, so that the plain code that follows is a move of its own.
func attempt(r protocol.Report, try func() bool) {
	if current == nil {
		if !try() {
			Fatal("waiting for ever outside an operation")
		}
		return
	}
	Stop(protocol.Report{Next: protocol.Access})
	r.Next = protocol.Run
	defer Stop(r) // even if the access panics
	for !try() {
		Stop(protocol.Report{Next: protocol.Access, Writes: r.Writes, Free: r.Free, Waited: true})
	}
}

// Read runs f as one step that reads *addr.
func Read[T any](addr *T, f func()) { step(addr, protocol.Report{}, f) }

// Write runs f as one step that may write *addr.
func Write[T any](addr *T, f func()) { step(addr, protocol.Report{Writes: true}, f) }

func step[T any](addr *T, r protocol.Report, f func()) {
	_ = *addr // a nil address panics before the step
	attempt(r, func() bool { f(); return true })
}

// Unscheduled runs f with its accesses made at once, as a constructor's are.
func Unscheduled(f func()) {
	defer func(t *Thread) { current = t }(current)
	current = nil
	f()
}
