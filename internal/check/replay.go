package check

import (
	"errors"
	"go/token"
	"strings"

	"github.com/snapcheck/snapcheck/internal/explain"
	"github.com/snapcheck/snapcheck/internal/machine"
	"github.com/snapcheck/snapcheck/internal/process"
	"github.com/snapcheck/snapcheck/internal/results"
	"github.com/snapcheck/snapcheck/internal/spec"
)

// replayer runs a schedule with no search and no reduction, records it, and
// decides for itself whether it violates the schedule's property.
type replayer struct {
	*plan
	schedule *schedule
	run      *machine.Run

	automaton spec.Automaton
	state     spec.State

	trace     *results.Trace
	violated  bool
	clock     int
	current   []int          // by process, its operation in the trace
	lastWrite map[string]int // by register, the time
	values    [][]int64      // by operation, the numbers that it returned
}

// replay returns what was recorded even with an error, which may be a *machine.Misfit.
func (p *plan) replay(s *schedule) (*replayer, error) {
	assumptions := machine.NewAssumptions(s.sharing)
	for {
		n := len(s.workload.Scripts)
		r := &replayer{
			plan: p.judging(s.property), schedule: s, current: make([]int, n), lastWrite: map[string]int{},
			trace: &results.Trace{Property: s.property, Witness: s.witness, Processes: n, Workload: p.spell(s.workload.Scripts), Steps: []results.Step{}},
		}
		if err := r.play(assumptions); !errors.Is(err, machine.ErrRestart) {
			return r, err
		}
	}
}

func (r *replayer) play(assumptions *machine.Assumptions) (err error) {
	if r.run, err = r.program.NewRun(r.schedule.workload, assumptions); err != nil {
		return err
	}
	if r.automaton, err = r.newAutomaton(r.schedule.workload, assumptions); err != nil {
		return err
	}
	r.state = r.automaton.Start()
	for _, turn := range r.schedule.path {
		if err := r.take(turn); err != nil {
			return err
		}
	}
	switch {
	case len(r.schedule.cycle) > 0:
		return r.playCycle()
	case r.schedule.property == results.RaceFree:
		r.findRace()
	}
	return nil
}

func (r *replayer) take(turn machine.Turn) error {
	err := r.run.Fits(turn)
	if err != nil {
		return err
	}
	p := turn.Process
	switch turn.Kind {
	case machine.CallTurn:
		err = r.call(turn)
	case machine.ChoiceTurn:
		err = r.run.Choose(p, turn.Picks)
	case machine.AccessTurn:
		err = r.access(p)
	case machine.ReturnTurn:
		err = r.finish(p)
	}
	if err == nil && r.run.Next(p) == process.Panic {
		r.trace.Panic = &results.Panic{Process: p, Message: r.run.Panic(p), Position: position(r.run.Position(p))}
		r.violate(results.NoPanic, func() explain.Finding { return explain.Panic(r.trace, r.current[p]) })
	}
	return err
}

func (r *replayer) operation(p int) *results.Operation { return &r.trace.Operations[r.current[p]] }

func (r *replayer) tick() int {
	r.clock++
	return r.clock
}

// violate notes and explains the first violation of the schedule's property.
func (r *replayer) violate(property string, why func() explain.Finding) {
	if property == r.schedule.property && !r.violated {
		r.violated = true
		r.addSources(r.trace)
		why().Apply(r.trace)
	}
}

func (r *replayer) call(turn machine.Turn) error {
	event, err := r.run.Call(turn.Process, turn.Method, turn.Args)
	if err != nil {
		return err
	}
	r.current[turn.Process] = len(r.trace.Operations)
	r.trace.Operations = append(r.trace.Operations, results.Operation{
		Process: turn.Process, Method: turn.Method, Args: append([]int64{}, turn.Args...), Called: r.tick(),
		ArgTexts: r.run.Arguments(turn.Process, turn.Args),
	})
	r.values = append(r.values, nil)
	r.state, _, err = r.automaton.Next(r.state, event)
	return err
}

func (r *replayer) finish(p int) error {
	event, err := r.run.Return(p)
	if err != nil {
		return err
	}
	op := r.operation(p)
	op.Result, op.Returned = event.Result.Text, r.tick()
	if !event.Result.Failed {
		r.values[r.current[p]] = event.Result.Ints
	}
	next, ok, err := r.automaton.Next(r.state, event)
	if err == nil && !ok {
		r.violate(r.spec.property, func() explain.Finding {
			if r.spec.property == results.Fresh {
				return explain.Fresh(r.trace, r.current[p], r.facts(p), event.Result.Helpers)
			}
			return explain.Result(r.trace, r.current[p], r.facts(p))
		})
		r.automaton = spec.Anything()
	}
	r.state = next
	return err
}

var explainedObjects = map[string]explain.Object{
	"snapshot": explain.Snapshot, "weak-snapshot": explain.WeakSnapshot,
	"register": explain.Register, regularRegister: explain.RegularRegister, safeRegister: explain.SafeRegister,
}

// facts is what the specification knows as process p is about to return.
func (r *replayer) facts(p int) explain.Facts {
	f := explain.Facts{
		Object: explainedObjects[strings.ToLower(r.spec.name)], Words: r.trace.Processes,
		Values: r.values, Allowed: spec.Allowed(r.automaton, r.state, p),
	}
	if r.spec.hasWords {
		f.Words = r.schedule.workload.Words
	}
	return f
}

func (r *replayer) access(p int) error {
	locals, inWords := r.run.Locals(p), r.run.InWords(p)
	a, err := r.run.Access(p)
	a.Before, a.After = inWords(a.Before), inWords(a.After)
	if err != nil || a.Flags&process.Free != 0 && !a.Waited {
		return err
	}
	if r.record(p, a, locals); a.Waited {
		return nil
	}
	op := r.operation(p)
	op.Steps++
	if i, _ := r.findOperation(op.Method); r.isBounded(i) && op.Steps > r.bounds[i] {
		r.violate(results.StepBound, func() explain.Finding { return explain.Steps(r.trace, r.current[p], r.bounds[i]) })
	}
	return nil
}

func (r *replayer) record(p int, a machine.Access, locals []machine.Variable) *results.Step {
	step := results.Step{
		Process: p, Time: r.tick(), Operation: r.current[p], Verb: a.Verb, Register: a.Register, Before: a.Before, After: a.After,
		Writes: a.Wrote, Plain: a.Flags&process.Plain != 0, Waited: a.Waited, Saw: r.lastWrite[a.Register], Position: position(a.Stack[0].Pos),
	}
	for _, f := range a.Stack {
		step.Stack = append(step.Stack, results.Frame{Function: f.Function, Position: position(f.Pos)})
	}
	for _, v := range locals {
		step.Locals = append(step.Locals, results.Variable(v))
	}
	if a.Wrote {
		r.lastWrite[a.Register] = step.Time
	}
	r.trace.Steps = append(r.trace.Steps, step)
	return &r.trace.Steps[len(r.trace.Steps)-1]
}

func position(pos token.Position) results.Position {
	return results.Position{File: pos.Filename, Line: pos.Line}
}

// findRace looks for two processes whose next accesses conflict, and makes those.
func (r *replayer) findRace() {
	for p := range r.trace.Processes {
		for q := range p {
			if r.run.Next(p) != process.Access || r.run.Next(q) != process.Access || !r.run.SameTarget(p, q) {
				continue
			}
			a, b := r.run.Pending(q), r.run.Pending(p)
			if flags := a.Flags | b.Flags; flags&process.Plain == 0 || flags&process.Writes == 0 {
				continue
			}
			r.recordRacing(q, a)
			r.recordRacing(p, b)
			r.violate(results.RaceFree, func() explain.Finding { return explain.Race(r.trace) })
			return
		}
	}
}

// recordRacing makes an access to show its value. Whatever follows it is past the violation.
func (r *replayer) recordRacing(p int, pending machine.Access) {
	locals := r.run.Locals(p)
	a, err := r.run.Access(p)
	if err != nil {
		a, a.After = pending, pending.Before
	}
	r.record(p, a, locals).Racing = true
}
