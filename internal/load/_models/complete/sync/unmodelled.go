package sync

// These are declared so that code which never reaches them can be checked.

type Map struct{ _ [6]uintptr }

func (m *Map) Clear()
func (m *Map) CompareAndDelete(key, old any) bool
func (m *Map) CompareAndSwap(key, old, new any) bool
func (m *Map) Delete(key any)
func (m *Map) Load(key any) (any, bool)
func (m *Map) LoadAndDelete(key any) (any, bool)
func (m *Map) LoadOrStore(key, value any) (any, bool)
func (m *Map) Range(f func(key, value any) bool)
func (m *Map) Store(key, value any)
func (m *Map) Swap(key, value any) (any, bool)

type Cond struct {
	L Locker
	_ [5]uintptr
}

func NewCond(l Locker) *Cond { return &Cond{L: l} }

func (c *Cond) Broadcast()
func (c *Cond) Signal()
func (c *Cond) Wait()

type WaitGroup struct{ _ [2]uint64 }

func (wg *WaitGroup) Add(delta int)
func (wg *WaitGroup) Done()
func (wg *WaitGroup) Go(f func())
func (wg *WaitGroup) Wait()
