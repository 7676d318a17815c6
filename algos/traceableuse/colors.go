// Package traceableuse lets a process find out which of the colors that it gave
// to another may still be in use, so that it can recycle the rest.
//
// The three operations and their conditions are from Dwork, Herlihy, Plotkin and
// Waarts, "Time-Lapse Snapshots", Section 4.2. The paper has no code for them:
// this implementation is ours, as is the Driver that checks it.
//
// A consumer announces the color that it read. That may come too late for the
// producer to see, so the consumer first asks for a loan. A producer that finds
// a request lends its current color, and the consumer then takes that one.
package traceableuse

import "github.com/snapcheck/snapcheck/mem"

// Color is a number below Pool.
type Color uint8

// Pool is enough colors, because a garbage collection finds at most four.
const Pool = 5

// Set has a bit for each color.
type Set uint8

// SetOf returns the set of the given colors.
func SetOf(colors ...Color) (set Set) {
	for _, color := range colors {
		set |= 1 << color
	}
	return set
}

// Has reports whether color is in the set.
func (s Set) Has(color Color) bool { return s&SetOf(color) != 0 }

type loan struct {
	answer bool // a request is open while it differs from this
	color  Color
}

// link is what one producer shares with one consumer.
type link struct {
	request   mem.Register[bool]  // written by the consumer
	announced mem.Register[Color] // written by the consumer
	loan      mem.Register[loan]  // written by the producer

	lent     loan  // the producer's private copy of loan
	revealed Color // the producer's private copy of its color for this consumer
}

// Colors holds the color that each of n processes has produced for each other one.
type Colors struct {
	pcolor []mem.Register[[]Color] // pcolor[b] is written by process b and read by all
	links  [][]link                // by producer, then consumer
}

// Make returns colors that are all zero.
func Make(n int) *Colors {
	t := &Colors{pcolor: make([]mem.Register[[]Color], n), links: make([][]link, n)}
	for b := range n {
		t.pcolor[b].Write(make([]Color, n))
		t.links[b] = make([]link, n)
	}
	return t
}

// Consume returns to process b the color that c has produced for it, in 5 steps.
func (t *Colors) Consume(b, c int) Color {
	l := &t.links[c][b]
	request := !l.loan.Read().answer
	l.request.Write(request)

	color := t.pcolor[c].Read()[b]
	l.announced.Write(color)

	if loan := l.loan.Read(); loan.answer == request {
		return loan.color
	}
	// No Reveal has both replaced color and ended, so no collection has missed it.
	return color
}

// Reveal replaces the colors of process b, in at most 2n-1 steps. It keeps pcolor.
func (t *Colors) Reveal(b int, pcolor []Color) {
	t.pcolor[b].Write(pcolor)
	for c := range pcolor {
		if c == b {
			continue
		}
		l := &t.links[b][c]
		l.revealed = pcolor[c]
		if request := l.request.Read(); request != l.lent.answer {
			l.lent = loan{answer: request, color: pcolor[c]}
			l.loan.Write(l.lent)
		}
	}
}

// GarbageCollection returns to process b its colors for c that may be in use, in
// 2 steps. qcolor reads the one shared variable in which c stores them.
func (t *Colors) GarbageCollection(b, c int, qcolor func() Color) Set {
	l := &t.links[b][c]
	// A color moves from the announcement to the variable, so read in that order.
	announced := l.announced.Read()
	return SetOf(l.revealed, l.lent.color, announced, qcolor())
}
