package machine

import (
	"slices"

	"github.com/snapcheck/snapcheck/internal/process"
)

// TurnKind says what a process does with its turn.
type TurnKind string

const (
	CallTurn   TurnKind = "call"
	ChoiceTurn TurnKind = "choice"
	AccessTurn TurnKind = "access"
	ReturnTurn TurnKind = "return"
)

// Turn is one entry of a schedule. Trace files hold it as it is.
type Turn struct {
	Process int      `json:"process"`
	Kind    TurnKind `json:"kind"`
	Method  string   `json:"method,omitempty"` // of a call
	Args    []int64  `json:"args,omitempty"`   // of a call, without the process number
	Picks   []int    `json:"picks,omitempty"`  // of a choice
}

// Turns puts moves in terms that do not depend on any numbering.
func (a *Automata) Turns(moves []process.Move) []Turn {
	var turns []Turn
	for _, m := range moves {
		var turn Turn
		switch m.From.Kind() {
		case process.Idle, process.Choice:
			turn = a.infos.at(int(m.From.ID)).turns[m.Branch]
		case process.Access:
			turn.Kind = AccessTurn
		case process.Return:
			turn.Kind = ReturnTurn
		default:
			continue // a return does its own peeking
		}
		turn.Process = m.Process
		turns = append(turns, turn)
	}
	return turns
}

// Refresh gives each write in turns a fresh value again, in place of a renamed one.
func (w Workload) Refresh(turns []Turn) {
	writes := make([]int, len(w.Scripts))
	for i, turn := range turns {
		if turn.Kind != CallTurn {
			continue
		}
		op := w.Operations[slices.IndexFunc(w.Operations, func(op Operation) bool { return op.Method == turn.Method })]
		turns[i].Args = slices.Clone(turn.Args)
		for k, param := range slices.DeleteFunc(slices.Clone(op.Params), func(p Param) bool { return p.Kind == ProcessID }) {
			if param.Kind == Written {
				turns[i].Args[k] = int64(1 + writes[turn.Process]*len(w.Scripts) + turn.Process)
				writes[turn.Process]++
			}
		}
	}
}
