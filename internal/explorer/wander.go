package explorer

import (
	"math/rand/v2"
	"slices"

	"github.com/snapcheck/snapcheck/internal/process"
)

// EvenPace is a seed with which no process is much slower than the others.
const EvenPace = 7

// Wander runs one random execution of at most the given number of moves, and
// checks nothing. It lets the machine learn cheaply what a search would
// otherwise teach it by restarting.
func Wander(m process.Machine, start []process.Node, quotas []process.Quota, seed uint64, moves int) error {
	random := rand.New(rand.NewPCG(seed, 0))
	nodes, memory := slices.Clone(start), map[process.Location]process.Value{}
	finished := make([]int, len(start))
	stopped := func(n process.Node) bool { return n.Kind() == process.Done || n.Kind() == process.Panic }
	// Rare paths need one process to crawl while the others race ahead.
	slow := random.IntN(len(nodes))
	for moves > 0 && slices.ContainsFunc(nodes, func(n process.Node) bool { return !stopped(n) }) {
		p := random.IntN(len(nodes))
		burst := 1 + random.IntN(1<<random.IntN(7))
		if p == slow {
			burst = 1 + random.IntN(1+int(seed%8))
		}
		for n := &nodes[p]; burst > 0 && !stopped(*n); burst, moves = burst-1, moves-1 {
			if kind := n.Kind(); kind == process.Access || kind == process.Peek {
				e, err := m.Step(*n, memory[n.Location])
				if err != nil {
					return err
				}
				if e.To.Flags&process.Wrote != 0 {
					memory[n.Location] = e.Value
				}
				*n = e.To
				continue
			}
			branches, err := m.Branches(*n)
			if err != nil || len(branches) == 0 {
				return err
			}
			branch := random.IntN(len(branches))
			switch kind := n.Kind(); {
			case kind == process.Idle && !quotas[p].Allows(finished[p], branch):
			case kind == process.Return && finished[p]+1 == quotas[p].Calls:
				*n = process.Node{Flags: process.Flags(process.Done)}
			case kind == process.Return:
				finished[p]++
				fallthrough
			default:
				*n = branches[branch].To
			}
		}
	}
	return nil
}
