package check

import (
	"cmp"
	"sync"

	"github.com/snapcheck/snapcheck/internal/explorer"
)

// Phase is what a check is doing.
type Phase string

const (
	Loading   Phase = "loading"
	WarmingUp Phase = "warming up"
	Searching Phase = "searching"
	Analysing Phase = "looking for cycles"
	Counting  Phase = "counting values"
	Finding   Phase = "finding the counterexample"
	Waiting   Phase = "waiting for workers"
	Replaying Phase = "replaying the counterexample"
)

// Meter lets another goroutine watch a check. The zero value is ready to use.
type Meter struct {
	mu    sync.Mutex
	phase Phase
	pass  string
	gauge *explorer.Gauge // of this phase

	partsDone, parts int
}

// Reading is a Meter at one moment. The counters start again with each phase.
type Reading struct {
	Phase                   Phase
	Pass                    string // the values being tried, if there are any
	States, Depth, Frontier int64
	PartsDone, Parts        int // zeros unless the check is split
}

// Read may be called at any time.
func (m *Meter) Read() Reading {
	m.mu.Lock()
	defer m.mu.Unlock()
	r := Reading{Phase: cmp.Or(m.phase, Loading), Pass: m.pass, PartsDone: m.partsDone, Parts: m.parts}
	if g := m.gauge; g != nil {
		r.States, r.Depth, r.Frontier = g.States.Load(), g.Depth.Load(), g.Frontier.Load()
		if g.Analysing.Load() {
			r.Phase = Analysing
		}
	}
	return r
}

// enter begins a phase, and returns the gauge for it to fill.
func (m *Meter) enter(phase Phase) *explorer.Gauge {
	m.mu.Lock()
	defer m.mu.Unlock()
	m.phase, m.gauge = phase, new(explorer.Gauge)
	return m.gauge
}

func (m *Meter) beginPass(name string) {
	m.mu.Lock()
	defer m.mu.Unlock()
	m.pass = name
}

func (m *Meter) countParts(done, all int) {
	m.mu.Lock()
	defer m.mu.Unlock()
	m.partsDone, m.parts = done, all
}
