package machine

import (
	"math/bits"

	"github.com/snapcheck/snapcheck/internal/memo"
	"github.com/snapcheck/snapcheck/internal/process"
)

// tokens is a set of fresh values, a bit for each. Value 1+k*n+p is the k-th of process p.
type tokens uint64

const (
	// MaxTokens is the most fresh values that a workload with Forget may write.
	MaxTokens = 63
	// forgotten stands for every value that no scan may return any more. It fits any integer type.
	forgotten = 127

	renamingBits = 20
)

// renaming keeps the live tokens, closes the gaps among those of each process,
// and turns the others into forgotten.
type renaming struct {
	live tokens
	to   [MaxTokens + 1]uint8
}

func (w *World) tokensOfProcess(p int) (mine tokens) {
	for v := 1 + p; v <= MaxTokens; v += len(w.workload.Scripts) {
		mine |= 1 << v
	}
	return mine
}

// Renaming numbers the renaming that keeps a set of values, and returns what it does to each.
func (a *Automata) Renaming(live uint64) (process.Renaming, func(int64) int64, error) {
	a.mu.Lock()
	defer a.mu.Unlock()
	id, ok := a.renamingOf[tokens(live)]
	if !ok {
		if len(a.renamingOf) == 1<<renamingBits-1 {
			return 0, nil, process.Limit("more than a million sets of live values")
		}
		r, n := &renaming{live: tokens(live)}, len(a.start)
		kept := make([]int, n)
		for v := 1; v <= MaxTokens; v++ {
			if p := (v - 1) % n; live>>v&1 == 1 {
				r.to[v] = uint8(1 + kept[p]*n + p)
				kept[p]++
			} else {
				r.to[v] = forgotten
			}
		}
		id = process.Renaming(a.renamings.add(r))
		a.renamingOf[tokens(live)] = id
	}
	r := a.renamings.at(int(id))
	return id, func(v int64) int64 { return int64(r.to[v]) }, nil
}

// changes reports whether r does anything to some of the tokens.
func (r *renaming) changes(set tokens) bool {
	for ; set != 0; set &= set - 1 {
		if v := bits.TrailingZeros64(uint64(set)); int(r.to[v]) != v {
			return true
		}
	}
	return false
}

// tokensIn lists the tokens that a word holds, or reaches through shared values.
func (w *World) tokensIn(v word) tokens {
	switch {
	case v.kind == opaque && v.bits <= MaxTokens:
		return 1 << v.bits
	case v.kind == shared:
		return w.objects.at(int(v.ref)).tokens
	}
	return 0
}

func (w *World) rename(v word, r *renaming) word {
	switch {
	case !r.changes(w.tokensIn(v)):
		return v
	case v.kind == opaque:
		return word{kind: opaque, bits: uint64(r.to[v.bits])}
	}
	o := w.objects.at(int(v.ref))
	return w.internValue(o.mapped(func(_ int, cell word) word { return w.rename(cell, r) })).plus(v.offset())
}

// RenameMemory implements process.Machine.
func (s *Stepper) RenameMemory(memory []uint16, id process.Renaming) error {
	if missing := int(id) + 1 - len(s.renamedValues); missing > 0 {
		s.renamedValues = append(s.renamedValues, make([][]uint16, missing)...)
	}
	known := s.renamedValues[id]
	for at, v := range memory {
		if v == 0 {
			continue
		}
		if int(v) >= len(known) {
			known = append(known, make([]uint16, int(v)+1-len(known))...)
			s.renamedValues[id] = known
		}
		if known[v] == 0 {
			content := s.values.at(int(v))
			renamed, err := s.value(process.Location(at), stored{s.world.rename(content.word, s.renamings.at(int(id))), content.audience})
			if err != nil {
				return err
			}
			known[v] = uint16(renamed)
		}
		memory[at] = known[v]
	}
	return nil
}

// RenameNode implements process.Machine.
func (s *Stepper) RenameNode(node uint32, id process.Renaming) (uint32, error) {
	if node >= 1<<(memo.KeyBits-renamingBits) {
		return 0, process.Limit("more than 134 million local states")
	}
	key := uint64(node)<<renamingBits | uint64(id)
	if known, ok := s.renamedNodes.Get(key); ok {
		return uint32(known.Wide), nil
	}
	renamed := s.renameNode(s.nodes.at(int(node)), s.renamings.at(int(id)))
	s.renamedNodes.Put(key, memo.Value{Wide: uint64(renamed)})
	return renamed, nil
}

func (s *Stepper) renameNode(n process.Node, r *renaming) uint32 {
	t, info := s.thread, s.infos.at(int(n.ID))
	if n.Kind() != process.Idle && !r.changes(info.tokens) {
		return n.ID
	}
	t.decode(info.state)
	if n.Kind() == process.Idle {
		t.writes = bits.OnesCount64(uint64(r.live & s.world.tokensOfProcess(t.process)))
	}
	rename := func(words []word) {
		for i, w := range words {
			if w.kind == opaque || w.kind == shared {
				words[i] = s.world.rename(w, r)
			}
		}
	}
	rename(t.stack)
	rename(t.log)
	for i := range t.overlay {
		t.overlay[i].value = s.world.rename(t.overlay[i].value, r)
	}
	for _, o := range t.heap {
		rename(o.cells)
		for offset, w := range o.sparse {
			o.sparse[offset] = s.world.rename(w, r)
		}
	}
	state := t.encode()
	if known, ok := s.find(state); ok {
		return known.ID
	}
	return s.intern(state, n, &nodeInfo{operation: info.operation, offset: info.offset, object: info.object, tokens: t.codec.tokens}).ID
}
