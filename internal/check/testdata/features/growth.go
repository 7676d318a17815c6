// check: --workload toggle:forever,toggle:forever --progress wait-free => holds Toggle=1
// check: --workload count:forever,count:forever => incomplete "tickets seems to grow without limit"

package object

import "sync/atomic"

type Counter struct {
	tickets atomic.Int64
	flag    atomic.Bool
}

func (c *Counter) Count() { c.tickets.Add(1) }

func (c *Counter) Toggle(on bool) bool { return c.flag.Swap(on) }
