package explain

import (
	"fmt"
	"slices"
	"strings"
)

// rule adds to a finding, if it can say why an observer's result is wrong.
type rule func(f *Finding, observer int) bool

// rules lists those that the specification bears out, simplest first.
func (h *history) rules(observer int) []rule {
	switch h.Object {
	case SafeRegister:
		if slices.ContainsFunc(h.writes, func(w int) bool { return !h.before(w, observer) }) {
			return nil
		}
		fallthrough
	case RegularRegister:
		return []rule{h.unwritten, h.stale}
	case WeakSnapshot:
		return []rule{h.unwritten, h.stale, h.gap, h.inversion}
	}
	return []rule{h.unwritten, h.stale, h.gap, h.inversion, h.disagreement, h.neverTogether}
}

func (h *history) unwritten(f *Finding, s int) bool {
	for word := range h.Words {
		if h.origins(s, word) != nil {
			continue
		}
		f.say("No call that had begun by then writes %s: it comes from the future, or from nowhere", h.shown(s, word))
		if i := slices.IndexFunc(h.writes, func(w int) bool { return h.value(w) == h.Values[s][word] }); i >= 0 {
			f.say("%s writes that value, but to word %d", h.name(h.writes[i]), h.word(h.writes[i]))
		}
		return true
	}
	return false
}

func (h *history) stale(f *Finding, s int) bool {
	for _, w := range slices.Backward(h.writes) {
		if h.before(w, s) && h.misses(s, w) {
			shown := h.shown(s, h.word(w))
			f.say("%s is stale: %s overwrote it, and had returned (time %d) before this call began (time %d)",
				strings.ToUpper(shown[:1])+shown[1:], h.name(w), h.Operations[w].Returned, h.Operations[s].Called)
			f.Offending = append(f.Offending, w)
			return true
		}
	}
	return false
}

// pairs yields each write that an observer shows, with each that it misses.
func (h *history) pairs(s int) func(yield func(seen, missed int) bool) {
	return func(yield func(seen, missed int) bool) {
		for _, seen := range h.writes {
			if !h.shows(s, seen) {
				continue
			}
			for _, missed := range h.writes {
				if h.misses(s, missed) && !yield(seen, missed) {
					return
				}
			}
		}
	}
}

// gap is an update that is seen without an earlier one.
func (h *history) gap(f *Finding, s int) bool {
	for seen, missed := range h.pairs(s) {
		if h.before(missed, seen) {
			f.say("It shows %s but not %s, which had returned (time %d) before the other began (time %d)",
				h.name(seen), h.name(missed), h.Operations[missed].Returned, h.Operations[seen].Called)
			f.Offending = append(f.Offending, seen, missed)
			return true
		}
		for _, r := range h.observers {
			if h.before(r, seen) && h.shows(r, missed) {
				f.say("It shows %s but not %s, which %s had already shown before the other began", h.name(seen), h.name(missed), h.name(r))
				f.Offending = append(f.Offending, seen, missed, r)
				return true
			}
		}
	}
	return false
}

func (h *history) inversion(f *Finding, s int) bool {
	for _, r := range h.observers {
		for _, w := range h.writes {
			if h.before(r, s) && h.shows(r, w) && h.misses(s, w) {
				f.say("Before it began, %s had returned %s, which shows %s", h.name(r), h.Operations[r].Result, h.name(w))
				f.say("This is a new-old inversion: the later call has a value from before that write")
				f.Offending = append(f.Offending, r, w)
				return true
			}
		}
	}
	return false
}

// disagreement is two observers that need two writes in opposite orders.
func (h *history) disagreement(f *Finding, s int) bool {
	for _, r := range h.observers {
		for _, u := range h.writes {
			if r == s || !h.shows(s, u) {
				continue
			}
			for _, v := range h.writes {
				switch {
				case u == v || !h.shows(r, v):
					continue
				case h.misses(s, v) && h.misses(r, u):
					f.say("It shows %s but not %s", h.name(u), h.name(v))
					f.say("%s returned %s, which shows the second but not the first", h.name(r), h.Operations[r].Result)
				case h.word(u) == h.word(v) && h.before(v, s) && h.before(u, r):
					f.say("It shows %s, though %s had returned before it began", h.name(u), h.name(v))
					f.say("%s returned %s, which shows the second, though the first had returned before it began", h.name(r), h.Operations[r].Result)
				default:
					continue
				}
				f.say("The two disagree on which of those writes came first")
				f.Offending = append(f.Offending, r, u, v)
				return true
			}
		}
	}
	return false
}

// span is a stretch of time, with both its ends.
type span struct{ from, to int }

// lifetimes bounds when, during an observer, a word can have had the value that it shows.
func (h *history) lifetimes(s, word int) (spans []span) {
	for _, origin := range h.current(s, word) {
		life := span{h.Operations[s].Called, h.Operations[s].Returned}
		if origin != initial {
			life.from = max(life.from, h.Operations[origin].Called)
		}
		for _, w := range h.writes {
			if end := h.Operations[w].Returned; h.word(w) == word && h.before(origin, w) && end != 0 {
				life.to = min(life.to, end)
			}
		}
		spans = append(spans, life)
	}
	return spans
}

// neverTogether covers values that come back, which no single write explains.
func (h *history) neverTogether(f *Finding, s int) bool {
	for k := range h.Words {
		for j := range k {
			a, b := h.lifetimes(s, j), h.lifetimes(s, k)
			meetsB := func(x span) bool {
				return slices.ContainsFunc(b, func(y span) bool { return x.from <= y.to && y.from <= x.to })
			}
			if a == nil || b == nil || slices.ContainsFunc(a, meetsB) {
				continue
			}
			f.say("The memory never held those values together: while it ran, word %d can have been %d only at times %s, and word %d can have been %d only at times %s",
				j, h.Values[s][j], spellSpans(a), k, h.Values[s][k], spellSpans(b))
			return true
		}
	}
	return false
}

func spellSpans(spans []span) string {
	texts := make([]string, len(spans))
	for i, s := range spans {
		texts[i] = fmt.Sprintf("%d-%d", s.from, s.to)
	}
	return list(texts, "and")
}
