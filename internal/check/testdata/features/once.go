// check: --workload get:1,get:1,get:1 => holds
// check: --workload get:1,shortcut:1 => violated race-free

package object

import "sync"

type Lazy struct {
	once  sync.Once
	value int
}

func (l *Lazy) Get() int { l.once.Do(func() { l.value += 7 }); return l.value }

func (l *Lazy) Shortcut() int {
	if l.value != 0 {
		return l.value
	}
	return l.Get()
}
