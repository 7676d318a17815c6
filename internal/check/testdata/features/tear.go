// check: --workload get:1,set:1 => violated race-free "tear.go:14" "tear.go:16"
// check: --workload get:1,set:1 --check linearizable => violated linearizable
// check: --workload first:1,set:1 --check linearizable => holds First=1 Set=1
// check: --workload get:1,get:1 => holds Get=0
// check: --workload get:1,set:1 --check no-panic => holds Get=2 Set=2
// check: --workload set:2 => holds Set=0

package object

type pair struct{ a, b int }

type Cell struct{ value pair }

func (c *Cell) Get() pair { return c.value }

func (c *Cell) Set(v int) { c.value = pair{v, v} }

func (c *Cell) First() int { return c.value.a }
