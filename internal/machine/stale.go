package machine

import "github.com/snapcheck/snapcheck/internal/process"

// A record is stale once every process but its writer has been between
// operations. Its words are assumed to be of no use to later operations, as a
// view left for the scans of the moment is not, and are dropped until one is used.

// stored is the content of a location.
type stored struct {
	word word
	// audience has a bit for each process that has been inside one operation
	// since the write. It is zero if there is nothing to drop.
	audience uint16
}

// staleForm returns a record without the words that no operation has used when stale.
func (w *World) staleForm(v word) word {
	if !w.workload.DropStale || v.kind != shared {
		return v
	}
	a := w.assumptions
	a.mu.Lock()
	defer a.mu.Unlock()
	form, ok := w.staleForms[v]
	if !ok {
		const noReader = -1
		form = w.project(v, a.staleMask, noReader, 0)
		w.staleForms[v] = form
	}
	return form
}

// newlyStored is a word that a process has just written.
func (w *World) newlyStored(v word, writer int) stored {
	if w.staleForm(v) == v {
		return stored{word: v}
	}
	return stored{v, (1<<len(w.workload.Scripts) - 1) &^ (1 << writer)}
}

// Age implements process.Machine.
func (s *Stepper) Age(memory []uint16, from process.Location, busy uint16) error {
	for at := int(from); at < len(memory); at++ {
		v := memory[at]
		if int(v) >= len(s.audiences) {
			for _, content := range s.values.all()[len(s.audiences):] {
				s.audiences = append(s.audiences, content.audience)
			}
		}
		if s.audiences[v]&^busy == 0 {
			continue
		}
		key := uint64(v)<<16 | uint64(s.audiences[v]&busy)
		aged, ok := s.agedValues.Get(key)
		if !ok {
			content := s.values.at(int(v))
			if content.audience &= busy; content.audience == 0 {
				content.word = s.world.staleForm(content.word)
			}
			id, err := s.value(process.Location(at), content)
			if err != nil {
				return err
			}
			aged.Narrow = uint16(id)
			s.agedValues.Put(key, aged)
		}
		memory[at] = aged.Narrow
	}
	return nil
}
