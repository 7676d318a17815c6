package spec

import (
	"fmt"
	"slices"
	"strings"
)

// Fresh narrows a snapshot to the fresh ones (Imbs and Raynal, "A Simple Snapshot
// Algorithm for Multicore Systems", Section 2.2): a scan takes effect after every
// update in its Result.Helpers. For that update's word it then returns the value
// written, or a later one.
func Fresh(snapshot Sequential, procs int) Sequential { return fresh{snapshot, procs} }

// The state of fresh is each process's number of updates, then the snapshot's.
type fresh struct {
	snapshot Sequential
	procs    int
}

func (o fresh) Start() State { return State(make([]byte, o.procs*fieldSize)) + o.snapshot.Start() }

func (o fresh) Apply(s State, c Call) ([]Outcome, error) {
	counts := []byte(s[:o.procs*fieldSize])
	inner, err := o.snapshot.Apply(s[len(counts):], c)
	if err != nil {
		return nil, err
	}
	helpers := []string{""}
	if c.Method == "Update" {
		setField(counts, c.Process, field(counts, c.Process)+1)
	}
	for p := 0; c.Method == "Scan" && p < o.procs; p++ {
		for _, others := range slices.Clone(helpers) {
			for update := range int(field(counts, p)) {
				helpers = append(helpers, others+helperKey(p, update+1))
			}
		}
	}
	var outcomes []Outcome
	for _, out := range inner {
		for _, helper := range helpers {
			outcomes = append(outcomes, Outcome{State(counts) + out.State, out.Result + helper})
		}
	}
	return outcomes, nil
}

func (o fresh) Key(c Call, r Result) string {
	var key strings.Builder
	key.WriteString(o.snapshot.Key(c, r))
	for p, update := range r.Helpers {
		if update > 0 {
			key.WriteString(helperKey(p, update))
		}
	}
	return key.String()
}

func helperKey(process, update int) string {
	return fmt.Sprintf(" helped by update %d of p%d", update, process)
}
