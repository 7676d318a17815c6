// check: --workload a:1 => violated no-panic
// check: --workload c:1 => violated no-panic

package object

type O struct{}

func (o *O) A() {
	src := map[int]int{1: 1, 2: 0}
	dst := map[int]int{}
	defer func() {
		recover()
		if len(dst) == 0 {
			panic("order")
		}
	}()
	for k, v := range src {
		dst[k] = 1 / v
	}
}
func (o *O) C() {
	last := 0
	for last = range map[int]int{1: 1, 2: 2} {
	}
	if last == 1 {
		panic(1)
	}
}
