package explain

import (
	"fmt"
	"slices"

	"github.com/snapcheck/snapcheck/internal/results"
)

// Cycle explains a trace that can repeat for ever while the victim never
// returns. moving says which processes are scheduled on the cycle.
func Cycle(t *results.Trace, victim int, moving []bool) Finding {
	c := cycle{Trace: t, subject: -1}
	for _, s := range t.Steps {
		if s.Time >= t.CycleFrom {
			c.lap = append(c.lap, s)
		}
	}
	f := Finding{Offending: []int{victim}}
	if t.Property == results.DeadlockFree && c.lap != nil && onlyWaits(c.lap) {
		f.say("This is a deadlock: from time %d on, every running call waits for ever", t.CycleFrom)
	} else {
		c.subject = victim
		f.say("%s never returns: what happens from time %d on can repeat for ever", name(t, victim), t.CycleFrom)
	}
	own := t.Operations[victim].Process
	c.describe(&f, own, true)
	for p := range t.Processes {
		if p != own {
			c.describe(&f, p, moving[p])
		}
	}
	return f
}

type cycle struct {
	*results.Trace
	lap     []results.Step
	subject int // the operation that the opening sentence names, or -1
}

func onlyWaits(steps []results.Step) bool {
	return !slices.ContainsFunc(steps, func(s results.Step) bool { return !s.Waited })
}

// describe says what one process does on each lap.
func (c cycle) describe(f *Finding, p int, moves bool) {
	running, returns := -1, 0
	for i, op := range c.Operations {
		switch {
		case op.Process != p:
		case op.Returned == 0:
			running = i
		case op.Returned >= c.CycleFrom:
			returns++
		}
	}
	if returns > 0 {
		f.say("p%d finishes %s on each lap", p, results.Count(returns, "call", "calls"))
		return
	}
	if running < 0 {
		return
	}
	who := name(c.Trace, running)
	if running == c.subject {
		who = "It"
	}
	lap := slices.DeleteFunc(slices.Clone(c.lap), func(s results.Step) bool { return s.Process != p })
	switch past := stepsOf(c.Trace, running); {
	case !moves && past == nil:
		f.say("%s is not scheduled again", who)
	case !moves:
		f.say("%s is not scheduled again after its %s", who, access(past[len(past)-1]))
	case lap == nil:
		f.say("%s loops without a step on shared memory", who)
	case onlyWaits(lap):
		f.say("%s waits at %s %s", who, place(lap[0].Position), awaited(c.Trace, lap[0]))
	default:
		c.spin(f, who, lap)
	}
	if moves {
		f.Offending = append(f.Offending, running)
	}
}

func (c cycle) spin(f *Finding, who string, lap []results.Step) {
	var registers []string
	for _, s := range lap {
		if !slices.Contains(registers, s.Register) {
			registers = append(registers, s.Register)
		}
	}
	where := "repeats the code at " + place(lap[0].Position)
	if loop, ok := loopAround(c.Trace, lap[0]); ok {
		where = "stays in the loop at " + place(loop)
	}
	f.say("%s %s, with %s to %s on each lap", who, where, results.Count(len(lap), "access", "accesses"), list(registers, "and"))
	writes := slices.DeleteFunc(slices.Clone(c.lap), func(s results.Step) bool {
		return s.Process == lap[0].Process || !s.Writes || !slices.Contains(registers, s.Register)
	})
	if len(writes) > 0 {
		f.say("It is disturbed by %s", spellWrites(c.Trace, writes))
		return
	}
	for _, s := range slices.Backward(lap) {
		if w, ok := source(c.Trace, s); ok {
			f.say("It keeps finding %s = %s, which %s wrote at time %d", s.Register, s.Before, name(c.Trace, w.Operation), w.Time)
			return
		}
	}
}

// awaited says what a step waits for, and who is in its way.
func awaited(t *results.Trace, s results.Step) string {
	switch s.Register {
	case results.NoChannel:
		return "in a select with no cases"
	case results.NilChannel:
		return "on a nil channel, which is never ready"
	}
	if held := holders(t, s); held != nil {
		return fmt.Sprintf("to %s %s, which is %s", s.Verb, s.Register, list(held, "and"))
	}
	text := fmt.Sprintf("in its %s on %s, which holds %s", s.Verb, s.Register, s.Before)
	if w, ok := source(t, s); ok {
		text += fmt.Sprintf(" since the %s by %s at time %d", w.Verb, name(t, w.Operation), w.Time)
	}
	return text
}

// holders describes the acquisitions of a lock that keep a step waiting.
func holders(t *results.Trace, waiter results.Step) (held []string) {
	var taken []results.Step
	for _, s := range t.Steps {
		if s.Time >= waiter.Time || s.Register != waiter.Register || !s.Writes {
			continue
		}
		switch s.Verb {
		case "Lock", "TryLock", "RLock", "TryRLock":
			taken = append(taken, s)
		case "Unlock", "RUnlock":
			// Go lets one process release what another took.
			own := max(slices.IndexFunc(taken, func(h results.Step) bool { return h.Process == s.Process && shares(h) == shares(s) }), 0)
			taken = slices.Delete(taken, own, min(own+1, len(taken)))
		}
	}
	hasReaders := slices.ContainsFunc(taken, shares)
	for _, h := range taken {
		how, who := "held by", fmt.Sprintf("p%d", h.Process)
		if h.Process == waiter.Process {
			who += " itself"
		}
		switch {
		case shares(h) && shares(waiter), !shares(h) && hasReaders && h.Process == waiter.Process:
			continue // readers do not block each other, nor does a writer's own claim block it
		case shares(h):
			how = "held for reading by"
		case hasReaders:
			how = "claimed by the waiting writer"
		}
		held = append(held, fmt.Sprintf("%s %s (since time %d, %s)", how, who, h.Time, place(h.Position)))
	}
	return held
}

func shares(s results.Step) bool {
	return s.Verb == "RLock" || s.Verb == "TryRLock" || s.Verb == "RUnlock"
}
