package explorer

import (
	"math/rand/v2"
	"slices"

	"github.com/snapcheck/snapcheck/internal/process"
)

// EvenPace is a seed with which no process is much slower than the others.
const EvenPace = 15

// Wander runs one random execution of at most the given number of moves, and
// checks nothing. It lets the machine learn cheaply what a search would
// otherwise teach it by restarting. It ignores shares, so that all the parts of a
// check start out knowing the same.
func Wander(m process.Machine, start []process.Node, quotas []process.Quota, seed uint64, moves int) error {
	w := walk{machine: m, quotas: quotas, random: rand.New(rand.NewPCG(seed, 0)), nodes: slices.Clone(start), finished: make([]int, len(start))}
	// Rare paths need one process to crawl while the others race ahead.
	slow := w.random.IntN(len(start))
	// In every other run, those make whole calls of one kind between its bursts.
	wholeCalls := seed%2 == 0
	if wholeCalls {
		w.habit = 1 + w.random.IntN(1<<8)
	}
	for moves > 0 && slices.ContainsFunc(w.nodes, canMove) {
		p := w.random.IntN(len(start))
		burst := 1 + w.random.IntN(1<<w.random.IntN(7))
		if p == slow {
			burst = 1 + w.random.IntN(2+int(seed%16))
		}
		for ; burst > 0 && canMove(w.nodes[p]); burst, moves = burst-1, moves-1 {
			if err := w.move(p, p != slow); err != nil {
				return err
			}
			if wholeCalls && p != slow && moves > 0 {
				burst = 1 + int(w.busy>>p&1)
			}
		}
	}
	return nil
}

func canMove(n process.Node) bool { return n.Kind() != process.Done && n.Kind() != process.Panic }

type walk struct {
	machine  process.Machine
	quotas   []process.Quota
	random   *rand.Rand
	nodes    []process.Node
	finished []int
	memory   []uint16
	busy     uint16
	habit    int // if not zero, picks the calls
}

func (w *walk) move(p int, habitual bool) error {
	n := w.nodes[p]
	if kind := n.Kind(); kind == process.Access || kind == process.Peek {
		return w.access(p, n)
	}
	branches, err := w.machine.Branches(n)
	if err != nil {
		return err
	}
	branch := w.random.IntN(len(branches))
	if habitual && w.habit > 0 && n.Kind() == process.Idle {
		branch = w.habit % len(branches)
	}
	w.nodes[p], w.busy = branches[branch].To, w.busy|1<<p
	if n.Kind() != process.Return {
		return nil
	}
	if w.finished[p]++; w.finished[p] == w.quotas[p].Calls {
		w.nodes[p] = process.Node{Flags: process.Flags(process.Done)}
	}
	w.busy &^= 1 << p
	return w.machine.Age(w.memory, 0, w.busy)
}

func (w *walk) access(p int, n process.Node) error {
	if missing := int(n.Location) + 1 - len(w.memory); missing > 0 {
		w.memory = append(w.memory, make([]uint16, missing)...)
	}
	e, err := w.machine.Step(n, process.Value(w.memory[n.Location]))
	if w.nodes[p] = e.To; err != nil || e.To.Flags&process.Wrote == 0 {
		return err
	}
	w.memory[n.Location] = uint16(e.Value)
	return w.machine.Age(w.memory, 0, w.busy)
}
