package machine

import (
	"fmt"
	"slices"
	"strconv"
	"strings"

	"golang.org/x/tools/go/ssa"
)

// Arguments spells the arguments of the call that a process is in, as the values
// that its method got.
func (r *Run) Arguments(p int, args []int64) []string {
	op := r.threads[p].operation
	texts := make([]string, 0, len(args))
	for i, param := range op.Params {
		if param.Kind == ProcessID {
			continue
		}
		value, l := args[len(texts)], op.params[i]
		text := strconv.FormatInt(value, 10)
		if !l.isInteger() {
			t := &runner{thread: r.world.newThread()} // so that the caller's own objects keep their numbers
			var words []word
			if t.guarded(func() { words = argument{op: op, value: value}.appendTo(nil, t.thread, l, 0) }) == nil {
				text = t.briefly(l, words, r.reader(t))
			}
		}
		texts = append(texts, text)
	}
	return texts
}

// absentChannel names what a thread stands before, if that is a channel
// operation with no channel. The machine runs those on a cell that it makes up.
func (t *runner) absentChannel(verb string) string {
	if !t.target.mine || t.target.object.site == headerSite || !slices.Contains([]string{"send", "receive", "select"}, verb) {
		return ""
	}
	f := t.top()
	if in, ok := f.fn.code[f.pc].source.(*ssa.Select); ok && len(in.States) == 0 {
		return "no channel"
	}
	return "nil channel"
}

// lockWords returns a function that puts the state of the lock that a thread
// stands before into words. It follows the models in package sync.
func (t *thread) lockWords() func(state string) string {
	const writer = 1 << 30
	inLock := func(prefix string) bool {
		return slices.ContainsFunc(t.frames, func(f frame) bool {
			return !f.fn.user && f.fn.source != nil && strings.HasPrefix(f.fn.source.String(), prefix)
		})
	}
	exclusive, shared := inLock("(*sync.Mutex)."), inLock("(*sync.RWMutex).")
	return func(state string) string {
		n, err := strconv.Atoi(state)
		switch {
		case err != nil || n < 0 || !exclusive && !shared:
			return state
		case n == 0:
			return "free"
		case exclusive || n == writer:
			return "locked"
		}
		readers := fmt.Sprintf("%d readers", n&^writer)
		if n&^writer == 1 {
			readers = "1 reader"
		}
		if n&writer != 0 {
			readers += " and a waiting writer"
		}
		return readers
	}
}
