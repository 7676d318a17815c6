package reduction

import "github.com/snapcheck/snapcheck/internal/process"

// runCache keeps the latest runs of one process. States that are expanded in
// turn are much alike, so a run can usually be used again.
type runCache [1 << cacheBits]run

const cacheBits = 8

// noRun is the run of a process that has made all of its calls.
var noRun = new(run)

// runOf returns what process p can do from a node, in the state being expanded.
func (x *Expander) runOf(p int, node uint32, finished int) (*run, error) {
	quota, share := &x.quotas[p], process.Share{Of: 1}
	if finished == quota.Calls {
		return noRun, nil
	} else if finished < len(quota.Shares) {
		share = quota.Shares[finished]
	}
	const golden = 0x9e3779b9
	r := &x.recentRuns[p][node*golden>>(32-cacheBits)]
	if r.root == node && r.share == share && r.fits(x.memory) {
		return r, nil
	}
	return r, x.builder.build(r, node, share, x.memory)
}

func (r *run) fits(memory []uint16) bool {
	for _, read := range r.reads {
		if memory[read.location] != read.value {
			return false
		}
	}
	return true
}
