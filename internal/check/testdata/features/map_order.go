// check: --workload sum:1,sum:1 => holds
// check: --workload first:1 => violated no-panic

package object

type Table struct{ entries map[int]int }

func New() *Table { return &Table{map[int]int{1: 1, 2: 2, 3: 3}} }

func (t *Table) Sum() (sum int) {
	for _, v := range t.entries {
		sum += v
	}
	return sum
}

func (t *Table) First() {
	for k := range t.entries {
		if k == 3 {
			panic("the last key came first")
		}
		break
	}
}
