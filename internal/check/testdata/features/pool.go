// check: --workload echo:2,echo:1 => holds
// check: --workload early:1,early:1 => violated race-free
// check: --workload echo:1,dirty:1 => violated no-panic
// check: --workload miss:1 => violated no-panic

package object

import "sync"

type Buffers struct{ pool sync.Pool }

func New() *Buffers { return &Buffers{sync.Pool{New: func() any { return new(int) }}} }

func (b *Buffers) Echo(v int) int { p := b.pool.Get().(*int); defer b.pool.Put(p); *p = v; return *p }

func (b *Buffers) Early(v int) int { p := b.pool.Get().(*int); *p = v; b.pool.Put(p); return *p }

func (b *Buffers) Dirty() {
	if *b.pool.Get().(*int) != 0 {
		panic("recycled")
	}
}

func (b *Buffers) Miss() {
	p := new(int)
	b.pool.Put(p)
	if b.pool.Get() != p {
		panic("dropped")
	}
}
