package machine

import (
	"cmp"
	"fmt"
	"go/token"
	"maps"
	"slices"

	"github.com/snapcheck/snapcheck/internal/process"
	"github.com/snapcheck/snapcheck/internal/spec"
)

// Misfit is a turn that the process is in no position to take.
type Misfit struct {
	Pos  token.Position
	What string
}

func (m *Misfit) Error() string { return m.What }

// Run is one execution that follows a schedule. It keeps whole threads and a
// plain memory, and shares neither numbering nor caches with a search.
type Run struct {
	world   *World
	threads []*runner
	memory  map[cellKey]word
}

type cellKey struct {
	object *object
	offset int
}

type runner struct {
	*thread
	operation *operation // nil between operations
	target    cell       // of the next access
}

// NewRun constructs the object.
func (p *Program) NewRun(workload Workload, assumptions *Assumptions) (*Run, error) {
	w, err := p.newWorld(&p.source.Object, workload, assumptions, mode{tracing: true})
	if err != nil {
		return nil, err
	}
	r := &Run{world: w, memory: map[cellKey]word{}}
	for i := range workload.Scripts {
		t := w.newThread()
		t.process = i
		r.threads = append(r.threads, &runner{thread: t})
	}
	return r, nil
}

// Next says what process p does next. It is Idle between operations.
func (r *Run) Next(p int) process.Kind {
	switch t := r.threads[p]; {
	case t.operation == nil:
		return process.Idle
	case t.status == choosing:
		return process.Choice
	case t.status == panicked:
		return process.Panic
	case t.status == returned || t.pending.flags == peek:
		return process.Return
	}
	return process.Access
}

var kindOfTurn = map[TurnKind]process.Kind{
	CallTurn: process.Idle, ChoiceTurn: process.Choice, AccessTurn: process.Access, ReturnTurn: process.Return,
}

var nextAction = map[process.Kind]string{
	process.Idle: "is between operations", process.Choice: "makes a choice", process.Access: "makes a shared access",
	process.Return: "returns", process.Panic: "has panicked",
}

// Fits returns a *Misfit if the turn cannot be taken now.
func (r *Run) Fits(turn Turn) error {
	if turn.Process < 0 || turn.Process >= len(r.threads) {
		return &Misfit{What: fmt.Sprintf("there is no process %d", turn.Process)}
	}
	if want, ok := kindOfTurn[turn.Kind]; !ok || want != r.Next(turn.Process) {
		return r.misfit(turn.Process, "p%d %s, where the schedule has its %s", turn.Process, nextAction[r.Next(turn.Process)], turn.Kind)
	}
	return nil
}

func (r *Run) misfit(p int, format string, args ...any) error {
	return &Misfit{r.Position(p), fmt.Sprintf(format, args...)}
}

// Call starts an operation of an Idle process.
func (r *Run) Call(p int, method string, args []int64) (spec.Event, error) {
	i := slices.IndexFunc(r.world.operations, func(op *operation) bool { return op.Method == method })
	if i < 0 {
		return spec.Event{}, r.misfit(p, "there is no operation %s", method)
	}
	t, op := r.threads[p], r.world.operations[i]
	want := len(slices.DeleteFunc(slices.Clone(op.Params), func(param Param) bool { return param.Kind == ProcessID }))
	if len(args) != want {
		return spec.Event{}, r.misfit(p, "%s takes %d arguments, where the schedule has %d", method, want, len(args))
	}
	if t.operation = op; r.world.workload.Attribute && op.writes() {
		t.writes++
	}
	return spec.Event{Call: spec.Call{Process: p, Method: op.Role, Args: args}}, r.stopped(t, t.call(op, args))
}

// Choose makes the choices of a process that stands before one.
func (r *Run) Choose(p int, picks []int) error {
	t := r.threads[p]
	for _, pick := range picks {
		if t.status != choosing || pick < 0 || pick >= t.options {
			return r.misfit(p, "p%d has no choice numbered %d", p, pick)
		}
		if err := r.stopped(t, t.resume(number(pick))); err != nil {
			return err
		}
	}
	return nil
}

// Access makes a process's next shared access.
func (r *Run) Access(p int) (Access, error) {
	t := r.threads[p]
	a, target := r.Pending(p), t.target
	if err := t.resume(r.content(t, target)); err != nil {
		return a, err
	}
	if a.Waited = t.status == waiting; a.Waited {
		t.suspend(accessing) // an instruction waits before it changes anything
		a.After = a.Before
		return a, nil
	}
	if t.wrote {
		r.memory[cellKey{target.object, target.offset}] = t.output
	}
	a.After = r.describeCell(t, target)
	a.Wrote = t.stored
	return a, r.stopped(t, nil)
}

// Return finishes the operation of a process that is about to return.
func (r *Run) Return(p int) (spec.Event, error) {
	t := r.threads[p]
	for t.status == accessing {
		if err := r.stopped(t, t.resume(r.content(t, t.target))); err != nil {
			return spec.Event{}, err
		}
	}
	if t.status != returned {
		return spec.Event{}, t.stuck(t.operation.Method + "'s result")
	}
	e := spec.Event{Call: spec.Call{Process: p, Method: t.operation.Role}, Result: new(t.outcome.result)}
	t.operation = nil
	return e, nil
}

// stopped notes what a thread stands before.
func (r *Run) stopped(t *runner, err error) error {
	switch {
	case err != nil:
		return err
	case t.status == diverged || t.status == exhausted:
		return t.stuck(t.operation.Method)
	case t.status == accessing && t.pending.object != nil:
		t.target = cell{object: t.pending.object, offset: t.pending.offset, shared: true}
	case t.status == accessing:
		t.target = r.world.unobserved
	}
	return nil
}

func (r *Run) content(t *runner, c cell) word {
	if w, ok := r.memory[cellKey{c.object, c.offset}]; ok {
		return w
	}
	return t.local(c)
}

// Position is the line of the user's code at which a process stands.
func (r *Run) Position(p int) token.Position {
	t := r.threads[p]
	if t.status == panicked {
		return t.prog.position(t.outcome.site)
	}
	return t.prog.position(t.upcomingSite())
}

// State encodes every thread and the memory. Equal states have equal futures.
func (r *Run) State() string {
	var state []byte
	for _, t := range r.threads {
		state = fmt.Appendf(state, "%q", t.encode())
	}
	for _, key := range slices.SortedFunc(maps.Keys(r.memory), compareCells) {
		if w := r.memory[key]; w != key.object.get(key.offset) {
			state = appendWord(fmt.Appendf(state, " %d.%d=", key.object.place.id, key.offset), w)
		}
	}
	return string(state)
}

func compareCells(a, b cellKey) int {
	return cmp.Or(cmp.Compare(a.object.place.id, b.object.place.id), cmp.Compare(a.offset, b.offset))
}
