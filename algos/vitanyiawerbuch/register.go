// Package vitanyiawerbuch is Vitanyi and Awerbuch's register with unbounded
// tags, as Lynch gives it in "Distributed Algorithms, Class 19".
//
// It serves many writers and readers from variables that have one of each.
// Every operation reads its row of a matrix, and then writes its column.
package vitanyiawerbuch

import "github.com/snapcheck/snapcheck/mem"

type triple struct {
	val   int
	tag   int
	index int // the writer, which breaks ties between tags
}

// Register serves n processes. The first m may write, and all may read.
type Register struct {
	x [][]*mem.Owned[triple] // x[i][j] is read by process i and written by j
}

// New returns a register that holds zero.
//
//snapcheck:spec register
//snapcheck:progress wait-free
//snapcheck:workload any:2,any:1,read:1,read:1
func New(n int) *Register {
	r := &Register{x: make([][]*mem.Owned[triple], n)}
	for i := range n {
		r.x[i] = make([]*mem.Owned[triple], n)
		for j := range n {
			r.x[i][j] = mem.NewOwned[triple](j, i)
		}
	}
	return r
}

// Write stores v on behalf of process i.
//
//snapcheck:callers 0..m-1
//snapcheck:bound 2*n
func (r *Register) Write(i, v int) {
	k := r.readRow(i).tag
	r.writeColumn(i, triple{val: v, tag: k + 1, index: i})
}

// Read returns the value to process i.
//
//snapcheck:bound 2*n
func (r *Register) Read(i int) int {
	latest := r.readRow(i)
	r.writeColumn(i, latest) // propagate, so that no later read returns an older value
	return latest.val
}

// readRow returns the triple of row i with the greatest (tag, index).
func (r *Register) readRow(i int) triple {
	var latest triple
	for j := range r.x {
		t := r.x[i][j].Read()
		if t.tag > latest.tag || t.tag == latest.tag && t.index > latest.index {
			latest = t
		}
	}
	return latest
}

func (r *Register) writeColumn(i int, t triple) {
	for j := range r.x {
		r.x[j][i].Write(t)
	}
}
