package explorer

import (
	"errors"
	"sync"

	"github.com/snapcheck/snapcheck/internal/process"
)

// instruction is one access of a toy process. Given what the location holds, it
// says what to leave there and how many instructions to move on by.
type instruction struct {
	at    process.Location
	flags process.Flags
	run   func(old process.Value) (stored process.Value, advance int)
}

func read(at process.Location) instruction {
	return instruction{at, 0, func(old process.Value) (process.Value, int) { return old, 1 }}
}

func write(at process.Location, v process.Value) instruction {
	return instruction{at, process.Writes, func(process.Value) (process.Value, int) { return v, 1 }}
}

// jumpUnless moves on if the location holds v, and otherwise by back.
func jumpUnless(at process.Location, v process.Value, back int) instruction {
	return instruction{at, 0, func(old process.Value) (process.Value, int) {
		if old == v {
			return old, 1
		}
		return old, back
	}}
}

func plain(in instruction) instruction {
	in.flags |= process.Plain
	return in
}

// toy is a system in which process p runs operation p once, or for ever. A node
// is a process and a position: 0 is idle, then the instructions, the return and done.
type toy struct {
	programs [][]instruction
	forever  []bool

	mu      sync.Mutex
	highest process.Location
}

const toyStride = 1 << 16

func (m *toy) system() System {
	s := System{NewMachine: func() process.Machine { return m }, Monitor: m}
	s.Locations = func() int {
		m.mu.Lock()
		defer m.mu.Unlock()
		return int(m.highest) + 1
	}
	for p := range m.programs {
		s.Quotas = append(s.Quotas, process.Quota{Calls: process.Forever, Observes: true})
		s.Start = append(s.Start, m.Node(uint32(p*toyStride)))
	}
	return s
}

func (m *toy) Node(id uint32) process.Node {
	program, at := m.programs[id/toyStride], int(id%toyStride)
	kind := process.Done
	switch {
	case at == 0:
		kind = process.Idle
	case at <= len(program):
		m.mu.Lock()
		defer m.mu.Unlock()
		m.highest = max(m.highest, program[at-1].at)
		return process.Node{ID: id, Location: program[at-1].at, Flags: process.Flags(process.Access) | program[at-1].flags}
	case at == len(program)+1:
		kind = process.Return
	}
	return process.Node{ID: id, Flags: process.Flags(kind)}
}

func (m *toy) Operation(id uint32) int {
	if kind := m.Node(id).Kind(); kind == process.Idle || kind == process.Done {
		return -1
	}
	return int(id / toyStride)
}

func (m *toy) Step(n process.Node, v process.Value) (process.Edge, error) {
	stored, advance := m.programs[n.ID/toyStride][n.ID%toyStride-1].run(v)
	e := process.Edge{To: m.Node(uint32(int(n.ID) + advance)), Value: stored}
	if n.Flags&process.Writes != 0 {
		e.To.Flags |= process.Wrote
	}
	return e, nil
}

func (m *toy) Branches(n process.Node) ([]process.Branch, error) {
	p, to := n.ID/toyStride, n.ID+1
	if n.Kind() == process.Return && m.forever != nil && m.forever[p] {
		to = p * toyStride
	}
	return []process.Branch{{To: m.Node(to), Event: 1, Operation: int32(p)}}, nil
}

// Next allows every history.
func (*toy) Next(uint32, process.Event) (process.Judgement, error) {
	return process.Judgement{Allowed: true}, nil
}

func (*toy) Age([]uint16, process.Location, uint16) error { return nil }

// The toy monitor asks for no renaming.

func (*toy) RenameNode(uint32, process.Renaming) (uint32, error) { return 0, errors.ErrUnsupported }
func (*toy) RenameMemory([]uint16, process.Renaming) error       { return errors.ErrUnsupported }
