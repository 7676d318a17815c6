// check: --workload next:1,next:1 => holds Next=1
// check: --workload plain:1,plain:1 => violated race-free

package object

import "sync/atomic"

var (
	stride = base * 2
	base   = 5
	next   atomic.Int64
	plain  int
)

func init() { next.Store(int64(stride)) }

type IDs struct{}

func (IDs) Next() int64 {
	id := next.Add(int64(stride))
	if id < 20 {
		panic("the initialisers did not run")
	}
	return id
}

func (IDs) Plain() { plain++ }
