// check: -n 2 --progress lock-free => violated lock-free
// check: -n 2 --bound A=1 => violated step-bound
// check: -n 2 --check linearizable --progress lock-free => violated lock-free
//snapcheck:check linearizable

package object

import "sync"

type O struct{ mu sync.Mutex }

func (o *O) A() { o.mu.Lock(); o.mu.Unlock() }
