package explain

import (
	"cmp"
	"slices"

	"github.com/snapcheck/snapcheck/internal/results"
)

// Object says which reasoning about values is sound for a specification.
type Object uint8

const (
	Opaque Object = iota // nothing is known of its operations
	Snapshot
	WeakSnapshot
	Register
	RegularRegister
	SafeRegister
)

// Facts is what the specification knows of a history, and a trace does not hold.
type Facts struct {
	Object  Object
	Words   int       // of a snapshot
	Values  [][]int64 // by operation, the numbers that it returned without an error
	Allowed []string  // the results that the culprit could have had
}

// Result explains a return that the specification rejects.
func Result(t *results.Trace, culprit int, facts Facts) Finding {
	h := newHistory(t, facts)
	f := Finding{Offending: []int{culprit}}
	f.say("%s returned %s", name(t, culprit), cmp.Or(t.Operations[culprit].Result, "nothing"))
	sharp := h.observes(culprit) && slices.ContainsFunc(h.rules(culprit), func(r rule) bool { return r(&f, culprit) })
	if !sharp {
		legalPrefix(&f, t, culprit)
	}
	if len(facts.Allowed) == 0 {
		f.say("The specification allows it no result at that point")
		return f
	}
	allowed := make([]string, len(facts.Allowed))
	for i, key := range facts.Allowed {
		allowed[i] = h.spellKey(culprit, key)
	}
	f.say("The specification allows only %s at that point", list(allowed, "or"))
	return f
}

func legalPrefix(f *Finding, t *results.Trace, culprit int) {
	op := t.Operations[culprit]
	var earlier, overlapping []string
	for i, other := range t.Operations {
		text := name(t, i)
		if other.Result != "" {
			text += " = " + other.Result
		}
		switch {
		case i == culprit:
		case other.Returned != 0 && other.Returned < op.Called:
			earlier = append(earlier, text)
		default:
			overlapping = append(overlapping, text)
		}
	}
	f.say("The history is legal up to time %d, just before that return", op.Returned-1)
	if earlier != nil {
		f.say("It began after %s", list(earlier, "and"))
	}
	if overlapping != nil {
		f.say("It overlaps %s", list(overlapping, "and"))
	}
}

// Fresh explains a scan that cannot follow the updates that helped it. For each
// process, helpers has the number from 1 of such an update, or 0.
func Fresh(t *results.Trace, scan int, facts Facts, helpers []int) Finding {
	h := newHistory(t, facts)
	var updates []int
	made := make([]int, t.Processes)
	for _, w := range h.writes {
		p := t.Operations[w].Process
		if made[p]++; p < len(helpers) && helpers[p] == made[p] {
			updates = append(updates, w)
		}
	}
	if updates == nil || !h.observes(scan) {
		return Result(t, scan, facts)
	}
	const opening = "%s returned %s, with words that it borrowed from %s"
	f, result := Finding{Offending: []int{scan}}, t.Operations[scan].Result
	for _, u := range updates {
		for _, w := range slices.Backward(h.writes) {
			if w != u && !h.before(w, u) || !h.misses(scan, w) {
				continue
			}
			f.say(opening, h.name(scan), result, h.name(u))
			if w == u {
				f.say("A fresh scan takes effect after the update that helps it, but %s is older than that update", h.shown(scan, h.word(w)))
			} else {
				f.say("A fresh scan takes effect after the update that helps it, but this one misses %s, which had returned before that update began", h.name(w))
			}
			f.Offending = append(f.Offending, u, w)
			return f
		}
	}
	f.say(opening, h.name(scan), result, h.names(updates))
	f.say("A fresh scan takes effect after each update that helps it, and no such order of the calls gives this result")
	f.Offending = append(f.Offending, updates...)
	return f
}
