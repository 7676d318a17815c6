// check: --workload get:1,set:1 --check no-panic => violated no-panic
// check: --workload get2:1,set2:1 --check no-panic => violated no-panic

package object

type O struct {
	m    map[int]*int
	x, y int
}

func New() *O      { o := &O{}; o.m = map[int]*int{0: &o.x, 1: &o.y}; return o }
func (o *O) Set()  { o.y = 1; o.x = 1 }
func (o *O) Set2() { o.x = 1; o.y = 1 }
func (o *O) Get() {
	d := map[int]int{}
	for k, p := range o.m {
		d[k] = *p
	}
	if d[0] == 1 && d[1] == 0 {
		panic(1)
	}
}
func (o *O) Get2() {
	d := map[int]int{}
	for k, p := range o.m {
		d[k] = *p
	}
	if d[0] == 0 && d[1] == 1 {
		panic(1)
	}
}
