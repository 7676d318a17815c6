// check: -n 2 --progress starvation-free => violated lock-free
//snapcheck:progress lock-free

package object

import "sync"

type O struct{ mu sync.Mutex }

func (o *O) A() { o.mu.Lock(); o.mu.Unlock() }
