package reduction

import (
	"slices"

	"github.com/snapcheck/snapcheck/internal/process"
)

// Explain expands s, and returns the moves that make up each transition.
func (x *Expander) Explain(s State) ([][]process.Move, error) {
	var all [][]process.Move
	x.record = &all
	defer func() { x.record = nil }()
	err := x.Expand(s)
	return all, err
}

// moves lists the transition being emitted: the riders, then the mover.
func (x *Expander) moves(p int, e *ending) []process.Move {
	var moves []process.Move
	for q, at := range x.picks {
		if q != p {
			moves = append(moves, x.path(q, at)...)
		}
	}
	moves = append(moves, x.path(p, e.link)...)
	if e.returns != nil {
		moves = append(moves, process.Move{Process: p, From: x.runs[p].links[e.link].to})
	}
	return moves
}

// path lists the moves of process p up to and including a link.
func (x *Expander) path(p int, at int32) []process.Move {
	var moves []process.Move
	for ; at != noLink; at = x.runs[p].links[at].parent {
		l := &x.runs[p].links[at]
		moves = append(moves, process.Move{Process: p, From: l.from, Branch: int(l.branch)})
	}
	slices.Reverse(moves)
	return moves
}
