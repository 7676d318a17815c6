package machine

import "github.com/snapcheck/snapcheck/internal/process"

// A record is stale once every process but its writer has been between
// operations. Its words are assumed to be of no use to later operations, as a
// view left for the scans of the moment is not, and are dropped until one is used.

// stored is the content of a location.
type stored struct {
	word   word
	writer int // of a record that can still go stale; otherwise noWriter
	stale  process.Value
}

const noWriter = -1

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
		form = w.project(v, a.staleMask, noWriter, 0)
		w.staleForms[v] = form
	}
	return form
}

// DropStale implements process.Machine.
func (s *Stepper) DropStale(memory []uint16, busy int) {
	for at, v := range memory {
		if v == 0 {
			continue
		}
		if content := s.values.at(int(v)); content.writer != noWriter && (busy == noWriter || busy == content.writer) {
			memory[at] = uint16(content.stale)
		}
	}
}
