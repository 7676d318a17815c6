// Package weakcounter is the weak counter of Dwork, Herlihy, Plotkin and Waarts,
// "Time-Lapse Snapshots", Section 5.2.
//
// Each process keeps its own total in a weak snapshot, and a read adds them up.
// Two concurrent reads may disagree about which of two concurrent changes came
// first, so the counter is not linearizable.
package weakcounter

import "github.com/snapcheck/snapcheck/algos/timelapse"

// Counter is shared by n processes.
type Counter struct {
	fields *timelapse.Snapshot[int]
	own    []int // own[i] is process i's private copy of its field
}

// New returns a counter at zero.
//
//snapcheck:spec weak-counter
//snapcheck:progress wait-free
//snapcheck:workload read:1,read:1,increment:2,decrement:2
func New(n int) *Counter {
	return &Counter{fields: timelapse.New[int](n), own: make([]int, n)}
}

// Increment adds one for process i.
//
//snapcheck:bound n
func (c *Counter) Increment(i int) {
	c.own[i]++
	c.fields.Update(i, c.own[i])
}

// Decrement takes one away for process i.
//
//snapcheck:bound n
func (c *Counter) Decrement(i int) {
	c.own[i]--
	c.fields.Update(i, c.own[i])
}

// Read returns the count to process i.
//
//snapcheck:bound n
func (c *Counter) Read(i int) int {
	sum := 0
	for _, field := range c.fields.Scan(i) {
		sum += field
	}
	return sum
}
