package main

import (
	"fmt"
	"strconv"
	"strings"
)

// row is a workload that both a built-in and a peer model can run.
type row struct {
	algorithm string
	procs     int
	words     int // 0 for a single-writer snapshot, which has one word per process
	ops       int
	hashBits  int // the size of SPIN's table that is fastest for this row
}

var rows = []row{
	{algorithm: "afek-unbounded", procs: 3, ops: 2, hashBits: 24},
	{algorithm: "afek-bounded", procs: 2, ops: 5, hashBits: 24},
	{algorithm: "afek-multiwriter", procs: 2, words: 2, ops: 3, hashBits: 24},
	{algorithm: "afek-multiwriter", procs: 3, words: 2, ops: 1, hashBits: 22},
	{algorithm: "imbs-raynal", procs: 2, words: 2, ops: 5, hashBits: 25},
}

// checkArgs are the arguments of snapcheck check.
func (r row) checkArgs() []string {
	args := []string{r.algorithm, "-n", strconv.Itoa(r.procs)}
	if r.words > 0 {
		args = append(args, "-m", strconv.Itoa(r.words))
	}
	return append(args, "--ops", strconv.Itoa(r.ops))
}

func (r row) workload() workload { return workload(r.String()) }

func (r row) String() string { return strings.Join(r.checkArgs(), " ") }

// selectRows takes a list of row numbers and algorithms. An empty one means all.
func selectRows(list string) ([]row, error) {
	if list == "" {
		return rows, nil
	}
	var chosen []row
	for item := range strings.SplitSeq(list, ",") {
		before := len(chosen)
		for i, r := range rows {
			if item == r.algorithm || item == strconv.Itoa(i+1) {
				chosen = append(chosen, r)
			}
		}
		if len(chosen) == before {
			return nil, fmt.Errorf("no row %q: give an algorithm, or a number from 1 to %d", item, len(rows))
		}
	}
	return chosen, nil
}
