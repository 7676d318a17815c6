// check: --workload claim:1,claim:1 --pid me --check obstruction-free => holds
// check: --workload claim:1,claim:1 --pid me --check lock-free => violated lock-free
// check: --workload claim:1,claim:1 --pid me --check deadlock-free => violated deadlock-free
// check: --workload patient:1,claim:1 --pid me --check lock-free,starvation-free => holds Patient=5000

package object

import "sync/atomic"

type Token struct{ owner, idle atomic.Int32 }

func (t *Token) Claim(me int32) {
	for {
		t.owner.Store(me)
		if t.owner.Load() == me {
			return
		}
	}
}

func (t *Token) Patient() {
	for range 5000 {
		t.idle.Load()
	}
}
