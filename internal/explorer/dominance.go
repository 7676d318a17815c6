package explorer

import "github.com/snapcheck/snapcheck/internal/reduction"

// dominanceReach is how many calls back to look. A state seldom recurs after more.
const dominanceReach = 4

// dominance finds the states of a chunk that have been seen with fewer calls used
// up by one process. All that can follow such a state can follow the earlier one.
// Earlier layers are complete, so the answer does not depend on timing.
type dominance struct {
	dominated [chunkStates]bool
	probes    []fingerprint
	owners    []uint8 // of each probe, a state's place in the chunk

	tried, hits int64 // in this level
}

// judgeDominance stops the probing for good once a large layer has gained almost
// nothing by it, since each probe is a cache miss.
func (w *sweep) judgeDominance() {
	const sample, probesPerHit = 20_000, 100
	var tried, hits int64
	for _, worker := range w.workers {
		d := &worker.dominance
		tried, hits, d.tried, d.hits = tried+d.tried, hits+d.hits, 0, 0
	}
	w.visited.lookups += tried
	w.dominates = w.dominates && (tried < sample || hits*probesPerHit >= tried)
}

// find uses state as scratch space.
func (d *dominance) find(w *sweep, c chunk, state reduction.State) {
	d.probes, d.owners = d.probes[:0], d.owners[:0]
	clear(state)
	finished := w.shape.Finished(state)
	for i := range c.count {
		c.packed = unpack(state, c.packed)
		for p, calls := range finished {
			for fewer := int(calls) - 1; fewer >= max(0, int(calls)-dominanceReach) && w.Quotas[p].Dominates(fewer, int(calls)); fewer-- {
				finished[p] = uint16(fewer)
				f := fingerprintOf(state)
				w.visited.prefetch(f)
				d.probes, d.owners = append(d.probes, f), append(d.owners, uint8(i))
			}
			finished[p] = calls
		}
	}
	d.tried += int64(len(d.probes))
	w.visited.findEach(d.probes, func(i int) {
		d.dominated[d.owners[i]] = true
		d.hits++
	})
}
