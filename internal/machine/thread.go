package machine

import (
	"errors"
	"fmt"
	"go/token"
	"sync/atomic"

	"github.com/snapcheck/snapcheck/internal/spec"
)

// Limits on what one process may do between two shared accesses.
const (
	maxFrames     = 2000
	maxWork       = 1 << 26 // instructions, of which a wide copy counts as several
	maxAllocation = 1 << 24 // words
)

// wordsPerWork is how many words are copied in the time of one instruction.
const wordsPerWork = 8

// ErrRestart means that an assumption failed and was withdrawn. All that was
// found in the World is void, and the search must start again in a new one.
var ErrRestart = errors.New("an assumption about the code was withdrawn")

// Refusal is code that the interpreter does not model.
type Refusal struct {
	Pos  token.Position
	What string

	panicked bool // the fault is the code's own
}

func (r *Refusal) Error() string {
	if !r.Pos.IsValid() {
		return r.What
	}
	return fmt.Sprintf("%s: %s", r.Pos, r.What)
}

type status uint8

const (
	running   status = iota
	accessing        // stopped before thread.pending
	choosing         // stopped before a choice among thread.options
	waiting          // the access that it resumed with is not enabled
	returned
	panicked
	diverged  // provably loops for ever with no shared access
	exhausted // ran past maxWork with no shared access
)

type frame struct {
	fn     *function
	pc     int32
	base   int32
	result reg // in the caller's frame; or noReg; or see deferredFrom
}

// counters are what a process remembers of its workload.
type counters struct {
	process      int
	writes       int // of fresh values, or whether it has switched to ones
	publications int // of objects with identity
}

// thread runs one process. Its fields from counters to log are the local state.
type thread struct {
	prog      *Program
	world     *World // nil during set-up
	setup     *setup // nil after it
	inspected *atomic.Bool
	// onlooker is set while code runs only to word a message. It reads published
	// memory with no step, and the thread fails rather than change the World.
	onlooker func(cell) word

	counters
	frames  []frame
	stack   []word
	heap    []*object
	overlay []written
	log     []word // what the current instruction has read or chosen so far

	status  status
	cursor  int // into log
	input   word
	resumed bool // input has not been consumed
	pending access
	options int
	output  word // what the access that it resumed with stored
	wrote   bool
	stored  bool // it stored something, even if no other process can see that
	outcome outcome

	arena     []word
	scratch   []word
	allocated int
	loops     int
	work      int
	lastState []byte
	codec     codec
}

// outcome is how an operation ended.
type outcome struct {
	result  spec.Result
	value   word   // of a panic
	message string // of a panic
	site    *site  // of a panic or an endless loop
}

// fault and thrown unwind the interpreter's own stack to thread.run.
type (
	fault  struct{ err error }
	thrown struct {
		value word
		site  *site
	}
)

// run executes until the status changes.
func (t *thread) run() error {
	t.status, t.cursor, t.loops, t.allocated, t.wrote, t.stored = running, 0, 0, 0, false, false
	t.work = 0
	for t.status == running {
		if err := t.guarded(t.execute); err != nil {
			return err
		}
	}
	return nil
}

// resume continues with the value read, or the choice made.
func (t *thread) resume(input word) error {
	t.input, t.resumed = input, true
	return t.run()
}

func (t *thread) guarded(body func()) (err error) {
	defer func() {
		switch r := recover().(type) {
		case nil:
		case fault:
			err = r.err
		case thrown:
			t.log, t.cursor = t.log[:0], 0
			err = t.guarded(func() { t.unwind(r.value, r.site) })
		default:
			err = t.refusal("internal error in the interpreter: %v", r)
		}
	}()
	body()
	return nil
}

func (t *thread) execute() {
	for t.status == running {
		f := &t.frames[len(t.frames)-1]
		f.pc++
		f.fn.code[f.pc-1].run(t, t.stack[f.base:])
		if t.cursor != 0 && !t.suspended() {
			t.log, t.cursor = t.log[:0], 0
		}
		if t.work++; t.work > maxWork/32 && t.status == running {
			t.checkWork()
		}
	}
}

func (t *thread) suspended() bool { return t.status == accessing || t.status == choosing }

func (t *thread) top() *frame { return &t.frames[len(t.frames)-1] }

// suspend stops before the current instruction, which will run again from its
// start. What it has already read comes back from the log.
func (t *thread) suspend(s status) {
	t.status = s
	t.top().pc--
}

// recall returns the next answer that the current instruction needs from
// outside. It reports whether the answer is new, and whether there is one.
func (t *thread) recall() (w word, fresh, ok bool) {
	if t.cursor == len(t.log) {
		if !t.resumed {
			return word{}, false, false
		}
		t.log, t.resumed, fresh = append(t.log, t.input), false, true
	}
	t.cursor++
	return t.log[t.cursor-1], fresh, true
}

// choose returns any of 0..n-1. It reports false if the thread stopped to ask.
func (t *thread) choose(n int) (int, bool) {
	if n == 1 {
		return 0, true
	}
	w, _, ok := t.recall()
	if !ok {
		t.options = n
		t.suspend(choosing)
	}
	return int(w.bits), ok
}

// push enters f and returns its registers, for the caller to fill in.
func (t *thread) push(f *function, result reg) []word {
	if len(t.frames) == maxFrames {
		t.refuse("runaway recursion: calls are nested more than %d deep", maxFrames)
	}
	base := len(t.stack)
	t.work += len(f.ready().template) / wordsPerWork
	t.stack = append(t.stack, f.template...)
	if len(t.stack) > maxAllocation {
		t.refuse("runaway recursion: the stack holds more than %d words", maxAllocation)
	}
	t.frames = append(t.frames, frame{fn: f, base: int32(base), result: result})
	return t.stack[base:]
}

func (t *thread) pop() {
	t.stack = t.stack[:t.top().base]
	t.frames = t.frames[:len(t.frames)-1]
}

// leave returns from the current function.
func (t *thread) leave(results ...word) {
	to := t.top().result
	t.pop()
	if to > noReg {
		copy(t.stack[t.top().base+to:], results)
	}
}

// loop is called on each backward jump. At doubling intervals it remembers the
// state, and looks for it again over the next rounds.
func (t *thread) loop() {
	const first, rounds = 1 << 10, 64
	t.loops++
	if t.loops < first {
		return
	}
	if t.setup != nil || t.allocated > 1<<16 {
		return
	}
	if t.loops&(t.loops-1) == 0 {
		t.lastState = append(t.lastState[:0], t.encode()...)
	} else if high := t.loops &^ (rounds - 1); high&(high-1) == 0 && string(t.lastState) == string(t.encode()) {
		t.status, t.outcome.site = diverged, t.upcomingSite()
	}
}

// checkWork gives up on a thread that has run too long. The limit is lower once
// one thread has passed it, since the others will mostly run the same code, and
// the World can no longer give a pass.
func (t *thread) checkWork() {
	if t.work < maxWork && t.onlooker == nil && (t.world == nil || !t.world.exhausted.Load()) {
		return
	}
	t.status, t.outcome.site = exhausted, t.upcomingSite()
	if t.world != nil && t.onlooker == nil {
		t.world.exhausted.Store(true)
	}
}

func (t *thread) charge(words int) {
	if t.allocated += words; t.allocated > maxAllocation {
		t.refuse("runaway allocation: more than %d words%s", maxAllocation, t.withNoAccess())
	}
}

// withNoAccess qualifies a limit. A thread that runs alone never stops at an
// access, so its limits cover the whole call.
func (t *thread) withNoAccess() string {
	if t.world == nil || t.world.solo {
		return ""
	}
	return " with no shared access"
}

// site is the innermost place in the user's code, while an instruction runs.
func (t *thread) site() *site { return t.siteAt(1) }

// upcomingSite is the same for a thread that stands before an instruction.
func (t *thread) upcomingSite() *site { return t.siteAt(0) }

func (t *thread) siteAt(back int32) *site {
	for i := len(t.frames) - 1; i >= 0; i-- {
		if f := t.frames[i]; f.fn.user {
			if s := f.fn.code[max(f.pc-back, 0)].site; s != nil {
				return s
			}
		}
		if from := t.frames[i].result; from < deferredFrom(0) {
			return t.prog.sites.at(int(deferredFrom(0) - from))
		}
		back = 1
	}
	return t.prog.sites.at(0)
}

func (t *thread) refusal(format string, args ...any) *Refusal {
	r := &Refusal{Pos: t.prog.position(t.site()), What: fmt.Sprintf(format, args...)}
	if !r.Pos.IsValid() && t.world != nil && len(t.frames) > 0 { // the method has returned
		for _, op := range t.world.operations {
			if op.driver == t.frames[0].fn {
				r.Pos = t.prog.source.Fset.Position(op.method.Pos())
			}
		}
	}
	return r
}

func (t *thread) refuse(format string, args ...any) { t.fail(t.refusal(format, args...)) }

func (t *thread) restart() {
	t.world.void.Store(true)
	t.fail(ErrRestart)
}

func (t *thread) fail(err error) { panic(fault{err}) }
