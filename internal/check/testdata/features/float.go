// check: --workload add:1,add:1 --progress lock-free,obstruction-free => holds Add=4
// check: --workload lossy:1,lossy:1 => violated linearizable
// check: --workload add:1,add:1 --check wait-free => incomplete "--ops forever" "a bound that holds for Add"
// check: --workload add:1,add:1 --check wait-free --bound Add=2*n => holds
// check: --workload add:1,add:1 --check wait-free --bound Add=2 => incomplete "a bound that holds for Add"

package object

import (
	"math"
	"sync/atomic"
)

type Sum struct{ bits uint64 }

func (s *Sum) Add() float64 {
	for {
		old := atomic.LoadUint64(&s.bits)
		sum := math.Float64frombits(old) + 0.5
		if atomic.CompareAndSwapUint64(&s.bits, old, math.Float64bits(sum)) {
			return sum
		}
	}
}

func (s *Sum) Lossy() float64 {
	sum := math.Float64frombits(atomic.LoadUint64(&s.bits)) + 0.5
	atomic.StoreUint64(&s.bits, math.Float64bits(sum))
	return sum
}
