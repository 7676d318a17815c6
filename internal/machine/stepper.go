package machine

import (
	"encoding/binary"
	"fmt"
	"slices"

	"github.com/snapcheck/snapcheck/internal/memo"
	"github.com/snapcheck/snapcheck/internal/process"
	"github.com/snapcheck/snapcheck/internal/spec"
)

// maxChoices limits the local states that choices may lead through between two accesses.
const maxChoices = 1 << 14

// Stepper is one worker's process.Machine. It interprets only what no worker has yet.
type Stepper struct {
	*Automata
	thread *thread
	alike  [256][]process.Value // by lens and value; zero is not yet known

	renamedValues [][]uint16 // by renaming and value, likewise
	audiences     []uint16   // by value
	operationOf   []int16    // by node
	projections   map[[3]uint64]word
}

// NewStepper returns a machine for one goroutine.
func (a *Automata) NewStepper() *Stepper {
	return &Stepper{Automata: a, thread: a.world.newThread(), projections: map[[3]uint64]word{}}
}

// Node implements process.Machine.
func (s *Stepper) Node(id uint32) process.Node { return s.nodes.at(int(id)) }

// Operation implements process.Machine.
func (s *Stepper) Operation(id uint32) int {
	if int(id) >= len(s.operationOf) {
		for _, info := range s.infos.all()[len(s.operationOf):] {
			s.operationOf = append(s.operationOf, int16(info.operation))
		}
	}
	return int(s.operationOf[id])
}

// Step implements process.Machine.
func (s *Stepper) Step(n process.Node, v process.Value) (process.Edge, error) {
	if n.Lens == process.Blind {
		v = 0
	} else if n.Lens != process.Clear && v != 0 {
		if known := s.alike[n.Lens]; int(v) < len(known) && known[v] != 0 {
			v = known[v]
		} else {
			v = s.learnAlike(n.Lens, v)
		}
	}
	key := uint64(n.ID)<<16 | uint64(v)
	if packed, ok := s.steps.Get(key); ok {
		w := packed.Wide
		to := process.Node{ID: uint32(w), Location: process.Location(w >> 32), Flags: process.Flags(w >> 48), Lens: process.Lens(w >> 56)}
		return process.Edge{To: to, Value: process.Value(packed.Narrow)}, nil
	}
	e, err := s.interpret(n, v)
	if err == nil {
		wide := uint64(e.To.ID) | uint64(e.To.Location)<<32 | uint64(e.To.Flags)<<48 | uint64(e.To.Lens)<<56
		s.steps.Put(key, memo.Value{Wide: wide, Narrow: uint16(e.Value)})
	}
	return e, err
}

func (s *Stepper) learnAlike(l process.Lens, v process.Value) process.Value {
	if missing := int(v) + 1 - len(s.alike[l]); missing > 0 {
		s.alike[l] = append(s.alike[l], make([]process.Value, missing)...)
	}
	s.alike[l][v] = s.world.alike(l, v, s.values.at(int(v)).word)
	return s.alike[l][v]
}

func (s *Stepper) interpret(n process.Node, v process.Value) (e process.Edge, err error) {
	if s.Void() {
		return e, ErrRestart
	}
	t, info := s.thread, s.infos.at(int(n.ID))
	var initial word
	if info.object != nil {
		initial = info.object.get(info.offset)
	}
	input := initial
	if v != 0 {
		input = s.values.at(int(v)).word
	}
	t.decode(info.state)
	if err := t.resume(s.look(n.Lens, input)); err != nil {
		return e, err
	}
	if t.status == waiting {
		n.Flags = n.Flags&^process.Wrote | process.Waited
		return process.Edge{To: n}, nil
	}
	if t.wrote && t.output != initial {
		if e.Value, err = s.value(n.Location, s.world.newlyStored(t.output, t.process)); err != nil {
			return e, err
		}
	}
	if e.To, err = s.settle(info.operation); t.wrote {
		e.To.Flags |= process.Wrote
	}
	return e, err
}

// look is World.look, without its lock after the first time.
func (s *Stepper) look(l process.Lens, v word) word {
	if v.kind != shared || l == process.Blind {
		return s.world.look(l, v)
	}
	key := [3]uint64{uint64(l), uint64(v.ref), v.bits}
	seen, ok := s.projections[key]
	if !ok {
		seen = s.world.look(l, v)
		s.projections[key] = seen
	}
	return seen
}

// settle returns the node at which the thread has stopped.
func (s *Stepper) settle(operation int32) (process.Node, error) {
	t := s.thread
	switch t.status {
	case accessing:
		state := t.encode()
		if n, ok := s.find(state); ok {
			return n, nil
		}
		at, err := s.location(t.pending.object, t.pending.offset)
		if err != nil {
			return process.Node{}, err
		}
		n := process.Node{Location: at, Flags: t.pending.flags, Lens: s.world.lensFor(t)}
		return s.intern(state, n, &nodeInfo{tokens: t.codec.tokens, operation: operation, object: t.pending.object, offset: t.pending.offset}), nil
	case choosing:
		state := t.encode()
		return s.intern(state, process.Node{Flags: process.Flags(process.Choice)}, &nodeInfo{tokens: t.codec.tokens, operation: operation, offset: t.options}), nil
	case returned:
		result := t.outcome.result
		call := spec.Call{Process: t.process, Method: s.world.operations[operation].Role}
		b := process.Branch{To: s.idle(t), Event: s.event(spec.Event{Call: call, Result: &result}), Operation: operation}
		return s.ending(process.Return, uint64(b.To.ID)<<32|uint64(b.Event), &nodeInfo{operation: operation, branches: []process.Branch{b}}), nil
	case panicked:
		return s.ending(process.Panic, uint64(operation), &nodeInfo{operation: operation}), nil
	}
	s.mu.Lock()
	if s.stuck == nil {
		s.stuck = t.stuck(s.world.operations[operation].Method)
	}
	s.mu.Unlock()
	return s.ending(process.Done, 0, &nodeInfo{operation: -1}), nil
}

// ending interns a node that has no thread behind it. No thread's encoding starts
// with firstTag, as that would be a process number.
func (s *Stepper) ending(kind process.Kind, detail uint64, info *nodeInfo) process.Node {
	return s.intern(binary.AppendUvarint([]byte{firstTag, byte(kind)}, detail), process.Node{Flags: process.Flags(kind)}, info)
}

// Branches implements process.Machine.
func (s *Stepper) Branches(n process.Node) ([]process.Branch, error) {
	info := s.infos.at(int(n.ID))
	if n.Kind() == process.Return {
		return info.branches, nil
	}
	info.once.Do(func() {
		if n.Kind() == process.Idle {
			info.err = s.listCalls(info)
		} else {
			info.err = s.listChoices(n, info)
		}
	})
	return info.branches, info.err
}

func (s *Stepper) listCalls(info *nodeInfo) error {
	t := s.thread
	t.decode(info.state)
	for _, call := range s.world.invocations(t.counters) {
		t.decode(info.state)
		if t.writes = call.writes; s.world.forgets {
			t.writes = 0 // the renaming after the return sets it again
		}
		op := s.world.operations[call.operation]
		if err := t.call(op, call.args); err != nil {
			return err
		}
		event := s.event(spec.Event{Call: spec.Call{Process: t.process, Method: op.Role, Args: call.args}})
		info.turns = append(info.turns, Turn{Kind: CallTurn, Method: op.Method, Args: call.args})
		to, err := s.settle(int32(call.operation))
		if err != nil {
			return err
		}
		info.branches = append(info.branches, process.Branch{To: to, Event: event, Operation: int32(call.operation), Class: int32(call.class)})
	}
	return nil
}

// listChoices follows one choice after another up to the next access, so that
// orders with the same outcome make one branch, and choices never form a cycle.
func (s *Stepper) listChoices(n process.Node, info *nodeInfo) error {
	type pending struct {
		info  *nodeInfo
		picks []int
	}
	t, queue, seen := s.thread, []pending{{info: info}}, map[uint32]bool{n.ID: true}
	for ; len(queue) > 0; queue = queue[1:] {
		from := queue[0]
		for option := range from.info.offset {
			t.decode(from.info.state)
			if err := t.resume(number(option)); err != nil {
				return err
			}
			to, err := s.settle(info.operation)
			if err != nil {
				return err
			}
			if seen[to.ID] {
				continue
			}
			seen[to.ID] = true
			if picks := append(slices.Clip(from.picks), option); to.Kind() == process.Choice {
				queue = append(queue, pending{s.infos.at(int(to.ID)), picks})
			} else {
				info.branches = append(info.branches, process.Branch{To: to, Operation: info.operation})
				info.turns = append(info.turns, Turn{Kind: ChoiceTurn, Picks: picks})
			}
		}
		if len(seen) > maxChoices {
			return s.refuseChoices(info, fmt.Sprintf("map orders or choices with more than %d outcomes are past the limit", maxChoices))
		}
	}
	if len(info.branches) == 0 {
		return s.refuseChoices(info, "a loop with no shared access never ends")
	}
	return nil
}

func (s *Stepper) refuseChoices(info *nodeInfo, what string) error {
	s.thread.decode(info.state)
	return &Refusal{Pos: s.world.prog.position(s.thread.upcomingSite()), What: what}
}
