package spec

import (
	"cmp"
	"slices"
	"strconv"
)

// WeakCounter accepts the histories of Increment, Decrement and Read for which
// some partial order extends precedence, and each Read returns the sum of the
// changes ordered before it (Dwork et al., "Time-Lapse Snapshots", Section 5.2).
//
// Call a change settled once it has returned, or a Read that counts it has. The
// least such order puts a settled change before every operation that begins
// later. So the order exists just if each Read has a moment at which it counts
// all the settled changes, and any of the others that have begun.
func WeakCounter(procs int) Automaton {
	return readings[tally, *tally]{toWire(&tally{procs: make([]counterCall, procs)})}
}

type tally struct {
	settled int64 // the sum of the settled changes
	procs   []counterCall
}

// counterCall is a process's pending call.
type counterCall struct {
	changing  bool
	unsettled int64         // a change's 1 or -1, until it settles
	views     []counterView // a Read's choices, sorted
}

type counterView struct {
	sum     int64
	settles int // a bit for each process whose unsettled change is in the sum
}

func (t *tally) code(w *wire) {
	codeInt(w, &t.settled)
	codeList(w, &t.procs, func(c *counterCall) {
		w.flag(&c.changing)
		codeInt(w, &c.unsettled)
		codeList(w, &c.views, func(v *counterView) {
			codeInt(w, &v.sum)
			codeInt(w, &v.settles)
		})
	})
}

func (t *tally) begin(c Call) error {
	switch own := &t.procs[c.Process]; {
	case len(c.Args) > 0:
		return strangeCall(c)
	case c.Method == "Increment":
		*own = counterCall{changing: true, unsettled: 1}
	case c.Method == "Decrement":
		*own = counterCall{changing: true, unsettled: -1}
	case c.Method == "Read":
		own.views = []counterView{{sum: t.settled}}
	default:
		return strangeCall(c)
	}
	// Only a call can give a Read new choices.
	now := t.viewsNow()
	for p := range t.procs {
		if reader := &t.procs[p]; reader.views != nil {
			reader.views = leastViews(append(reader.views, now...))
		}
	}
	return nil
}

func (t *tally) viewsNow() []counterView {
	views := []counterView{{sum: t.settled}}
	for p, c := range t.procs {
		if c.unsettled != 0 {
			for _, v := range views {
				views = append(views, counterView{v.sum + c.unsettled, v.settles | 1<<p})
			}
		}
	}
	return views
}

// leastViews sorts views, and drops any that settles more than another with its
// sum, as that could only narrow what later reads may return.
func leastViews(views []counterView) []counterView {
	slices.SortFunc(views, func(a, b counterView) int {
		return cmp.Or(cmp.Compare(a.sum, b.sum), cmp.Compare(a.settles, b.settles))
	})
	var least []counterView
	for _, v := range views {
		if !slices.ContainsFunc(least, func(l counterView) bool { return l.sum == v.sum && l.settles&^v.settles == 0 }) {
			least = append(least, v)
		}
	}
	return least
}

func (t *tally) end(process int, result []int64) []*tally {
	own := t.procs[process]
	if own.changing {
		return []*tally{t.after(process, 1<<process)}
	}
	var next []*tally
	for _, v := range own.views {
		if len(result) == 1 && result[0] == v.sum {
			next = append(next, t.after(process, v.settles))
		}
	}
	return next
}

// after is t once a process has returned, and so settled some changes.
func (t *tally) after(process, settles int) *tally {
	next := &tally{t.settled, slices.Clone(t.procs)}
	for p := range next.procs {
		c := &next.procs[p]
		if settles>>p&1 == 1 {
			next.settled, c.unsettled = next.settled+c.unsettled, 0
		}
		views := slices.Clone(c.views)
		for i := range views {
			views[i].settles &^= settles
		}
		c.views = leastViews(views)
	}
	next.procs[process] = counterCall{}
	return next
}

func (t *tally) allowed(process int) []string {
	if t.procs[process].changing {
		return []string{updatedKey}
	}
	var keys []string
	for _, v := range t.procs[process].views {
		keys = append(keys, strconv.FormatInt(v.sum, 10))
	}
	return keys
}
