// Package budget keeps a search within a limit on the whole process's memory.
package budget

import (
	"context"
	"errors"
	"runtime/debug"
	"runtime/metrics"
	"sync/atomic"
	"time"
)

// ErrMemory means that the limit was reached.
var ErrMemory = errors.New("the memory budget ran out")

// Memory is a limit in bytes. Zero is no limit.
type Memory int64

// baseline stands for the binary's own pages, which the runtime does not count.
const baseline = 17 << 20

// mapped is the memory held outside Go's heap.
var mapped atomic.Int64

// Used is the memory that the process holds.
func Used() int64 {
	samples := []metrics.Sample{{Name: "/memory/classes/total:bytes"}, {Name: "/memory/classes/heap/released:bytes"}}
	metrics.Read(samples)
	return int64(samples[0].Value.Uint64()-samples[1].Value.Uint64()) + offHeap*mapped.Load() + baseline
}

// Allow returns ErrMemory unless the process can take that many more bytes.
func (m Memory) Allow(bytes int64) error {
	if m == 0 || Used()+bytes <= int64(m) {
		return nil
	}
	// Garbage does not count. A margin stops a search from crawling along the limit.
	debug.FreeOSMemory()
	if Used()+bytes <= int64(m-m/16) {
		return nil
	}
	return ErrMemory
}

// Watch returns a context that ends, with the cause ErrMemory, at the limit.
func (m Memory) Watch(parent context.Context) (context.Context, context.CancelFunc) {
	const interval = 5 * time.Millisecond
	ctx, cancel := context.WithCancelCause(parent)
	go func() {
		ticker := time.NewTicker(interval)
		defer ticker.Stop()
		for {
			select {
			case <-ctx.Done():
				return
			case <-ticker.C:
				if err := m.Allow(0); err != nil {
					cancel(err)
				}
			}
		}
	}()
	return ctx, func() { cancel(nil) }
}
