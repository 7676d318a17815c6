package check

import (
	"fmt"
	"regexp"
	"slices"

	"github.com/snapcheck/snapcheck/internal/machine"
	"github.com/snapcheck/snapcheck/internal/native"
	"github.com/snapcheck/snapcheck/internal/native/protocol"
	"github.com/snapcheck/snapcheck/internal/process"
)

// nativeLaps is how often compiled code goes round a cycle. A replay has shown that so many fit.
const nativeLaps = maxLaps

// hookedVerb matches the functions and methods of sync, sync/atomic and mem.
var hookedVerb = regexp.MustCompile(`^((Load|Store|Swap|CompareAndSwap|Add|And|Or)(U?[Ii]nt(32|64|ptr)|Pointer)?|Read|Write|(Try)?R?Lock|R?Unlock|Do|Once\w+|Get|Put)$`)

// transcriber lists all that happens under a schedule. A trace leaves out choices,
// free accesses and later laps, and compiled code needs those too.
type transcriber struct {
	native.Execution
	run        *machine.Run
	operations []machine.Operation
	repeat     bool
}

func (p *plan) transcribe(s *schedule, assumptions *machine.Assumptions) (*native.Execution, error) {
	run, err := p.program.NewRun(s.workload, assumptions)
	if err != nil {
		return nil, err
	}
	t := &transcriber{run: run, operations: s.workload.Operations}
	t.Source, t.Processes, t.Words = p.source, len(s.workload.Scripts), s.workload.Words
	if err := t.takeAll(s.path); err != nil {
		return nil, err
	}
	for ; len(s.cycle) > 0 && t.Laps < nativeLaps; t.Laps++ {
		start := len(t.Events)
		t.repeat = t.Laps > 0
		if err := t.takeAll(s.cycle); err != nil {
			return nil, err
		}
		if err := spinsOnPlainMemory(t.Events[start:]); err != nil {
			return nil, err
		}
	}
	for q := range t.Processes {
		t.Unfinished = append(t.Unfinished, run.Next(q) == process.Access && run.Pending(q).Flags&process.Plain != 0)
	}
	return &t.Execution, nil
}

func spinsOnPlainMemory(lap []native.Event) error {
	for _, e := range lap {
		if !slices.ContainsFunc(lap, func(other native.Event) bool { return other.Process == e.Process && !other.Plain }) {
			return native.Unforceable(fmt.Sprintf("p%d spins on %s at %s, and plain memory has no hook to stop at", e.Process, e.Register, e.Position))
		}
	}
	return nil
}

func (t *transcriber) takeAll(turns []machine.Turn) error {
	for _, turn := range turns {
		err := t.run.Fits(turn)
		if err != nil {
			return err
		}
		p := turn.Process
		switch turn.Kind {
		case machine.CallTurn:
			err = t.call(turn)
		case machine.ChoiceTurn:
			err = t.choose(p, turn.Picks)
		case machine.AccessTurn:
			err = t.access(p)
		case machine.ReturnTurn:
			err = t.finish(p)
		}
		if err != nil {
			return err
		}
		if t.run.Next(p) == process.Panic {
			e := t.add(p, protocol.Panic)
			e.Position, e.Want.Text = position(t.run.Position(p)), t.run.Panic(p)
		}
	}
	return nil
}

func (t *transcriber) add(p int, kind protocol.Kind) *native.Event {
	t.Events = append(t.Events, native.Event{Move: protocol.Move{Process: p, Kind: kind}, Repeat: t.repeat})
	return &t.Events[len(t.Events)-1]
}

func (t *transcriber) call(turn machine.Turn) error {
	if _, err := t.run.Call(turn.Process, turn.Method, turn.Args); err != nil {
		return err
	}
	e := t.add(turn.Process, protocol.Call)
	e.Method, e.Args = turn.Method, slices.Clone(turn.Args)
	op := t.operations[slices.IndexFunc(t.operations, func(op machine.Operation) bool { return op.Method == turn.Method })]
	for i, param := range op.Params {
		if param.Kind == machine.ProcessID {
			e.Args = slices.Insert(e.Args, i, int64(turn.Process))
		}
	}
	return nil
}

func (t *transcriber) choose(p int, picks []int) error {
	for _, pick := range picks {
		e := t.add(p, protocol.Choice)
		e.Pick, e.Position = pick, position(t.run.Position(p))
		if err := t.run.Choose(p, []int{pick}); err != nil {
			return err
		}
	}
	return nil
}

func (t *transcriber) access(p int) error {
	a, err := t.run.Access(p)
	if err != nil {
		return err
	}
	e := t.add(p, protocol.Access)
	e.Register, e.Position, e.Plain = a.Register, position(a.Stack[0].Pos), a.Flags&process.Plain != 0
	e.Want = protocol.Report{Writes: a.Flags&process.Writes != 0, Free: a.Flags&process.Free != 0, Waited: a.Waited}
	if !e.Plain && !hookedVerb.MatchString(a.Verb) {
		return native.Unforceable(fmt.Sprintf("p%d's %s at %s is on a channel or inside the standard library, where there is no hook to stop at", p, a.Verb, e.Position))
	}
	return nil
}

func (t *transcriber) finish(p int) error {
	event, err := t.run.Return(p)
	if err == nil {
		t.add(p, protocol.Return).Want.Text = event.Result.Text
	}
	return err
}
