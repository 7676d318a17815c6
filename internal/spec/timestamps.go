package spec

import "slices"

// Timestamps accepts the histories of a concurrent timestamp system: those that
// meet the axioms of ordering, regularity and monotonicity in Dwork et al.,
// "Time-Lapse Snapshots", Section 5.1.
//
// Labels are opaque, so Label takes [v], a value by which to know its label.
// Scan returns the value of each process's label, and then the processes from the
// earliest label to the latest. The first labels have the value 0. They precede
// all others, in any one order.
//
// A state holds each label that a pending Scan may return, so there are
// infinitely many if a process can label for ever during one Scan.
func Timestamps(procs int) Automaton {
	ones := slices.Repeat([]int{1}, procs)
	first := &stamping{floor: make([]int, procs), past: ones, procs: make([]stamper, procs)}
	for p := range procs {
		first.procs[p].labels = []stamp{{upTo: make(labelSet, procs)}}
		first.procs[p].labels[0].upTo[p] = 1
	}
	return readings[stamping, *stamping]{toWire(first)}
}

// stamping holds the least order on labels that the history forces. A total
// order exists as long as this one has no cycle.
type stamping struct {
	floor []int    // by process, the oldest label that a new Scan may return
	past  labelSet // those ordered no later than some Label that has returned
	procs []stamper
}

type stamper struct {
	labels    []stamp // oldest first
	labelling bool
	scanFloor []int // the floor when its pending Scan began, or nil
}

type stamp struct {
	value int64
	upTo  labelSet // itself, and those ordered before it
}

// labelSet holds, for each process, that many of its oldest labels.
type labelSet []int

func (s labelSet) add(other labelSet) {
	for p := range s {
		s[p] = max(s[p], other[p])
	}
}

func (t *stamping) code(w *wire) {
	codeInts(w, &t.floor)
	codeInts(w, (*[]int)(&t.past))
	codeList(w, &t.procs, func(p *stamper) {
		w.flag(&p.labelling)
		codeInts(w, &p.scanFloor)
		codeList(w, &p.labels, func(l *stamp) {
			codeInt(w, &l.value)
			codeInts(w, (*[]int)(&l.upTo))
		})
	})
}

func (t *stamping) begin(c Call) error {
	switch own := &t.procs[c.Process]; {
	case c.Method == "Label" && len(c.Args) == 1:
		upTo := slices.Clone(t.past) // precedence
		upTo[c.Process] = len(own.labels) + 1
		own.labels, own.labelling = append(own.labels, stamp{c.Args[0], upTo}), true
	case c.Method == "Scan" && len(c.Args) == 0:
		own.scanFloor = slices.Clone(t.floor)
	default:
		return strangeCall(c)
	}
	return nil
}

func (t *stamping) end(process int, result []int64) []*stamping {
	own, n := &t.procs[process], len(t.procs)
	if own.labelling {
		last := len(own.labels) - 1
		own.labelling, t.floor[process] = false, last // regularity
		t.past.add(own.labels[last].upTo)
		t.forget()
		return []*stamping{t}
	}
	if len(result) != 2*n || !listsEachProcess(result[n:]) {
		return nil
	}
	var next []*stamping
	for _, picked := range t.picks(process, func(p int, l stamp) bool { return l.value == result[p] }) {
		if after := fromWire[stamping](toWire(t)); after.scanned(process, picked, result[n:]) {
			next = append(next, after)
		}
	}
	return next
}

func listsEachProcess(order []int64) bool {
	for p := range order {
		if !slices.Contains(order, int64(p)) {
			return false
		}
	}
	return true
}

// picks lists the ways for a pending Scan to take a fitting label of each process.
func (t *stamping) picks(scanner int, fits func(p int, l stamp) bool) [][]int {
	picks := [][]int{nil}
	for p, floor := range t.procs[scanner].scanFloor {
		var longer [][]int
		for k := floor; k < len(t.procs[p].labels); k++ {
			if fits(p, t.procs[p].labels[k]) {
				for _, pick := range picks {
					longer = append(longer, append(slices.Clone(pick), k))
				}
			}
		}
		picks = longer
	}
	return picks
}

// scanned records a Scan's return, or reports false if its order makes a cycle.
func (t *stamping) scanned(scanner int, picked []int, order []int64) bool {
	for i := 1; i < len(order); i++ { // consistency
		p, q := order[i-1], order[i]
		earlier := t.procs[p].labels[picked[p]].upTo
		if earlier[q] > picked[q] {
			return false
		}
		for set := range t.sets {
			if set[q] > picked[q] {
				set.add(earlier)
			}
		}
	}
	for p, k := range picked { // monotonicity
		t.floor[p] = max(t.floor[p], k)
	}
	t.procs[scanner].scanFloor = nil
	t.forget()
	return true
}

func (t *stamping) sets(yield func(labelSet) bool) {
	for _, p := range t.procs {
		for _, l := range p.labels {
			if !yield(l.upTo) {
				return
			}
		}
	}
	yield(t.past)
}

// forget drops the labels that no Scan can return any more. The order is
// transitively closed, so it keeps what they implied.
func (t *stamping) forget() {
	floors := [][]int{t.floor}
	for _, p := range t.procs {
		if p.scanFloor != nil {
			floors = append(floors, p.scanFloor)
		}
	}
	for p := range t.procs {
		dead := slices.MinFunc(floors, func(a, b []int) int { return a[p] - b[p] })[p]
		t.procs[p].labels = t.procs[p].labels[dead:]
		for _, floor := range floors {
			floor[p] -= dead
		}
		for set := range t.sets {
			set[p] = max(set[p]-dead, 0)
		}
	}
}

func (t *stamping) allowed(process int) []string {
	if t.procs[process].labelling {
		return []string{updatedKey}
	}
	const mostToList = 5 // there can be n! orders
	if t.procs[process].scanFloor == nil {
		return nil
	} else if len(t.procs) > mostToList {
		return []string{"other labels, or another order"}
	}
	var keys []string
	for _, picked := range t.picks(process, func(int, stamp) bool { return true }) {
		values := make([]int64, len(picked))
		for p, k := range picked {
			values[p] = t.procs[p].labels[k].value
		}
		for _, order := range t.orders(picked, nil) {
			keys = append(keys, "("+scanKey(values)+", "+scanKey(order)+")")
		}
	}
	return keys
}

// orders lists the ways to finish an order of the picked labels.
func (t *stamping) orders(picked []int, begun []int64) [][]int64 {
	if len(begun) == len(picked) {
		return [][]int64{begun}
	}
	var orders [][]int64
	for p, k := range picked {
		ready := !slices.Contains(begun, int64(p))
		for q, count := range t.procs[p].labels[k].upTo {
			ready = ready && (q == p || count <= picked[q] || slices.Contains(begun, int64(q)))
		}
		if ready {
			orders = append(orders, t.orders(picked, append(slices.Clone(begun), int64(p)))...)
		}
	}
	return orders
}
