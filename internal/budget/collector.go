package budget

import (
	"runtime"
	"runtime/debug"
	"runtime/metrics"
	"sync"
)

// TuneCollector sets Go's collector, for the whole process, to suit a search: it
// leaves a small heap alone, and keeps a large one's garbage to a tenth.
func (m Memory) TuneCollector() {
	debug.SetMemoryLimit(int64(m))
	startTuning()
}

var startTuning = sync.OnceFunc(func() {
	// Most checks are over before the heap passes this size, and spend much of their
	// time in page faults. The collection frees the space, which keeps its advice.
	debug.SetGCPercent(-1) // one collection is enough
	adviseHugePages(make([]byte, slack))
	runtime.GC()
	retune()
})

const slack = 32 << 20

// retune runs again after each collection.
func retune() {
	const leastHeap, leastPercent = 4 << 20, 10
	sample := []metrics.Sample{{Name: "/gc/heap/live:bytes"}}
	metrics.Read(sample)
	debug.SetGCPercent(max(leastPercent, int(100*slack/max(sample[0].Value.Uint64(), leastHeap))))
	runtime.AddCleanup(new([4]uintptr), func(struct{}) { retune() }, struct{}{})
}
