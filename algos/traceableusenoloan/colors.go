// Package traceableusenoloan is package traceableuse without its loans, and is
// wrong. A consumer that stalls between reading a color and announcing it goes on
// to use a color that a garbage collection has missed. The attempt is ours; the
// condition that it breaks is Detectability, in Section 4.2 of Dwork, Herlihy,
// Plotkin and Waarts, "Time-Lapse Snapshots".
package traceableusenoloan

import (
	"github.com/snapcheck/snapcheck/algos/traceableuse"
	"github.com/snapcheck/snapcheck/mem"
)

type color = traceableuse.Color

type colors struct {
	pcolor    []mem.Register[[]color] // pcolor[b] is written by process b and read by all
	announced [][]mem.Register[color] // announced[b][c] is written by process b and read by c
}

// New returns a driver of the faulty implementation.
//
//snapcheck:spec model:Model
//snapcheck:progress wait-free
//snapcheck:bound Reveal=5*(n-1)+1
//snapcheck:bound Consume=5
//snapcheck:workload reveal:forever,consume:forever
//snapcheck:pid b
//snapcheck:arg color=0,1,2
//snapcheck:callers Reveal=0
//snapcheck:callers Consume=1..n-1
func New(n int) *traceableuse.Driver {
	t := &colors{pcolor: make([]mem.Register[[]color], n), announced: make([][]mem.Register[color], n)}
	for b := range n {
		t.pcolor[b].Write(make([]color, n))
		t.announced[b] = make([]mem.Register[color], n)
	}
	return traceableuse.Drive(n, t)
}

// Model returns the driver's sequential model.
func Model() *traceableuse.Register { return traceableuse.Model() }

func (t *colors) Consume(b, c int) color {
	consumed := t.pcolor[c].Read()[b]
	t.announced[b][c].Write(consumed)
	return consumed
}

func (t *colors) Reveal(b int, pcolor []color) { t.pcolor[b].Write(pcolor) }

func (t *colors) GarbageCollection(b, c int, qcolor func() color) traceableuse.Set {
	return traceableuse.SetOf(t.pcolor[b].Read()[c], t.announced[c][b].Read(), qcolor())
}
