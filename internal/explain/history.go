package explain

import (
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/snapcheck/snapcheck/internal/results"
)

// initial stands for a write of 0 to every word, before all operations.
const initial = -1

// history views a snapshot or a register as words that are written and observed.
// Values may repeat, so a claim is made only if it holds whichever write an
// observed value came from.
type history struct {
	*results.Trace
	Facts
	writes, observers []int
}

func newHistory(t *results.Trace, facts Facts) *history {
	h := &history{Trace: t, Facts: facts}
	if h.isRegister() {
		h.Words = 1
	}
	for i, op := range t.Operations {
		switch {
		case h.Object == Opaque:
		case len(op.Args) > 0:
			h.writes = append(h.writes, i)
		case op.Returned != 0 && len(h.Values[i]) >= h.Words:
			h.observers = append(h.observers, i)
		}
	}
	return h
}

func (h *history) isRegister() bool    { return h.Object >= Register }
func (h *history) observes(i int) bool { return slices.Contains(h.observers, i) }
func (h *history) name(i int) string   { return name(h.Trace, i) }

func (h *history) names(operations []int) string {
	names := make([]string, len(operations))
	for i, op := range operations {
		names[i] = h.name(op)
	}
	return list(names, "and")
}

func (h *history) word(write int) int {
	switch op := h.Operations[write]; {
	case h.isRegister():
		return 0
	case len(op.Args) == 2:
		return int(op.Args[0])
	default:
		return op.Process
	}
}

func (h *history) value(write int) int64 {
	args := h.Operations[write].Args
	return args[len(args)-1]
}

// before reports whether a had returned when b began.
func (h *history) before(a, b int) bool {
	return a == initial || b != initial && h.Operations[a].Returned != 0 && h.Operations[a].Returned < h.Operations[b].Called
}

// origins lists the writes that have an observer's value of a word, and began in time.
func (h *history) origins(observer, word int) (writes []int) {
	v := h.Values[observer][word]
	if v == 0 {
		writes = append(writes, initial)
	}
	for _, w := range h.writes {
		if h.word(w) == word && h.value(w) == v && h.Operations[w].Called < h.Operations[observer].Returned {
			writes = append(writes, w)
		}
	}
	return writes
}

// current is origins, without those overwritten before the observer began.
func (h *history) current(observer, word int) []int {
	return slices.DeleteFunc(h.origins(observer, word), func(origin int) bool {
		return slices.ContainsFunc(h.writes, func(w int) bool { return h.word(w) == word && h.before(origin, w) && h.before(w, observer) })
	})
}

// shows reports whether an observer's value can only have come from write w.
func (h *history) shows(observer, w int) bool {
	return slices.Equal(h.current(observer, h.word(w)), []int{w})
}

// misses reports whether an observer's value can only be older than write w.
func (h *history) misses(observer, w int) bool {
	origins := h.origins(observer, h.word(w))
	return origins != nil && !slices.ContainsFunc(origins, func(origin int) bool { return !h.before(origin, w) })
}

// shown names one value of an observer's result.
func (h *history) shown(observer, word int) string {
	if h.isRegister() {
		return "that value"
	}
	return fmt.Sprintf("the %d in word %d", h.Values[observer][word], word)
}

// spellKey writes a specification's key for a result as the operation would return it.
func (h *history) spellKey(operation int, key string) string {
	op := h.Operations[operation]
	first, _, _ := strings.Cut(op.Result, ",")
	switch {
	case h.Object != Opaque && len(op.Args) > 0:
		return "a return with no error"
	case key == "":
		return "a return with no result"
	case h.isRegister() && (first == "true" || first == "false"):
		return strconv.FormatBool(key != "0")
	}
	return key
}
