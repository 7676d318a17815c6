// check: --workload enter:forever,enter:forever --pid me --progress starvation-free => holds
// check: --workload enter:forever,enter:forever --pid me --check wait-free => violated wait-free
// check: --workload stubborn:forever,stubborn:forever --pid me => violated deadlock-free

package object

import "sync/atomic"

type Lock struct {
	wants  [2]atomic.Bool
	victim atomic.Int32
	data   int32
}

func (l *Lock) Enter(me int32) {
	l.wants[me].Store(true)
	l.victim.Store(me)
	for l.wants[1-me].Load() && l.victim.Load() == me {
	}
	l.data = me
	l.wants[me].Store(false)
}

func (l *Lock) Stubborn(me int32) {
	l.wants[me].Store(true)
	for l.wants[1-me].Load() {
	}
	l.wants[me].Store(false)
}
