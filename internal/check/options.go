package check

import (
	"errors"
	"fmt"
	"time"

	"github.com/snapcheck/snapcheck/internal/budget"
	"github.com/snapcheck/snapcheck/internal/load"
	"github.com/snapcheck/snapcheck/internal/machine"
)

// Subject says what is checked. An empty field falls back on its directive, and
// then on its default. Values are spelled as their flags are.
type Subject struct {
	Target   string   `json:"target"`
	With     []string `json:"with,omitempty"`
	Tags     []string `json:"tags,omitempty"`
	New      string   `json:"new,omitempty"`
	Spec     string   `json:"spec,omitempty"`
	Procs    string   `json:"procs,omitempty"`
	Words    string   `json:"words,omitempty"`
	Ops      string   `json:"ops,omitempty"`
	Workload string   `json:"workload,omitempty"`
	Values   string   `json:"values,omitempty"`
	Pid      string   `json:"pid,omitempty"`
	Args     []string `json:"args,omitempty"`
	Roles    []string `json:"roles,omitempty"`
	Callers  []string `json:"callers,omitempty"`
	Bounds   []string `json:"bounds,omitempty"`
	Progress []string `json:"progress,omitempty"`
	Check    []string `json:"check,omitempty"`
}

// Options is a Subject, and how to search it.
type Options struct {
	Subject
	Bundle *load.Bundle // if set, the source, so that no file is read

	Reduction string // on, the default, or none
	Exact     bool
	Workers   int             // zero is all cores
	Memory    budget.Memory   // zero is most of what is free
	Timeout   time.Duration   // zero is none
	Sweep     time.Duration   // if not zero, the time to climb through workloads for
	Stats     bool            // count the values of registers and locals
	Witness   string          // a method whose worst case to show
	KeepFirst bool            // do not shrink a counterexample
	Part      Part            // if set, search only this, and do not split it
	Sharing   machine.Sharing // known from other parts
	Meter     *Meter          // optional
	Queued    func()          // optional; a Runner with a queue calls it once the check has its place there
}

const maxWorkers = 1024

// Validate finds the mistakes that need no source.
func (o *Options) Validate() error {
	switch {
	case o.Reduction != "" && o.Reduction != "on" && o.Reduction != "none":
		return fmt.Errorf("--reduction %s: use on or none", o.Reduction)
	case o.Workers < 0 || o.Workers > maxWorkers:
		return fmt.Errorf("--workers %d: use 1 to %d", o.Workers, maxWorkers)
	case o.Sweep > 0 && (o.Workload != "" || o.Ops != "" || o.Witness != ""):
		return errors.New("--sweep chooses the workloads, so it takes no --workload, --ops or --witness; -n fixes the processes")
	case o.Workload != "" && (o.Procs != "" || o.Ops != ""):
		return errors.New("--workload stands in place of -n and --ops; give one or the other")
	}
	return nil
}
