// Package reduction lists the successors of a global state: all of them, or
// those that remain when quiet accesses are postponed. docs/design.md has the
// argument that nothing is lost.
package reduction

import "github.com/snapcheck/snapcheck/internal/process"

// State is a global state: the monitor's state, each process's node, the steps
// that each has taken in its current operation, the calls that each has
// finished, and the memory.
type State []uint16

// Shape says where the parts of a State are.
type Shape struct{ Processes, Locations int }

// Width is the length of a State.
func (sh Shape) Width() int { return sh.memoryAt() + sh.Locations }

func (sh Shape) stepsAt() int    { return 2 + 2*sh.Processes }
func (sh Shape) finishedAt() int { return 2 + 3*sh.Processes }
func (sh Shape) memoryAt() int   { return 2 + 4*sh.Processes }

// Start returns the state in which nothing has happened.
func (sh Shape) Start(nodes []process.Node) State {
	s := make(State, sh.Width())
	for p, n := range nodes {
		s.setNode(p, n.ID)
	}
	return s
}

// Steps returns the step counters of s, in place.
func (sh Shape) Steps(s State) []uint16 { return s[sh.stepsAt():sh.finishedAt()] }

// Finished returns the call counters of s, in place.
func (sh Shape) Finished(s State) []uint16 { return s[sh.finishedAt():sh.memoryAt()] }

// Node is the local state of process p.
func (s State) Node(p int) uint32 { return s.wide(2 + 2*p) }

func (s State) monitor() uint32          { return s.wide(0) }
func (s State) setMonitor(state uint32)  { s.setWide(0, state) }
func (s State) setNode(p int, id uint32) { s.setWide(2+2*p, id) }

func (s State) wide(i int) uint32       { return uint32(s[i]) | uint32(s[i+1])<<16 }
func (s State) setWide(i int, v uint32) { s[i], s[i+1] = uint16(v), uint16(v>>16) }
