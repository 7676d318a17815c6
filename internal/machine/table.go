package machine

import (
	"sync"
	"sync/atomic"

	"golang.org/x/sys/cpu"
)

// table is an append-only list that is read without a lock.
type table[T any] struct {
	whole atomic.Pointer[[]T] // items at full capacity
	_     cpu.CacheLinePad    // so that adding does not stall the readers
	mu    sync.Mutex
	items []T
	_     cpu.CacheLinePad
}

func (t *table[T]) add(item T) int {
	t.mu.Lock()
	defer t.mu.Unlock()
	grows := len(t.items) == cap(t.items)
	t.items = append(t.items, item)
	if grows {
		whole := t.items[:cap(t.items)]
		t.whole.Store(&whole)
	}
	return len(t.items) - 1
}

func (t *table[T]) at(i int) T { return (*t.whole.Load())[i] }

func (t *table[T]) all() []T {
	t.mu.Lock()
	defer t.mu.Unlock()
	return t.items[:len(t.items):len(t.items)]
}

// stringTable interns strings. The empty string is 0.
type stringTable struct {
	mu    sync.Mutex
	ids   map[string]uint64
	texts table[string]
}

func (s *stringTable) word(text string) word {
	if text == "" {
		return word{}
	}
	s.mu.Lock()
	defer s.mu.Unlock()
	id, ok := s.ids[text]
	if !ok {
		id = uint64(s.texts.add(text)) + 1
		s.ids[text] = id
	}
	return word{bits: id}
}

func (s *stringTable) text(id uint64) string {
	if id == 0 {
		return ""
	}
	return s.texts.at(int(id) - 1)
}
