package check

import (
	"errors"

	"github.com/snapcheck/snapcheck/internal/machine"
	"github.com/snapcheck/snapcheck/internal/spec"
)

const weakSnapshotName = "weak-snapshot"

var weakSnapshotBinders = []binder{{weakSnapshotName, []string{"Scan", "Update"}, bindWeakSnapshot}}

// bindWeakSnapshot leaves twoValuesSuffice unset: that theorem is about atomic snapshots.
func bindWeakSnapshot(p *plan, methods *methodSet) (specification, error) {
	operations, multiWriter, err := snapshotOperations(methods, p.workload.Words)
	if multiWriter {
		err = errors.New("a weak snapshot has one writer for each word, so Update must be func(i, v)")
	}
	return specification{
		property: weakSnapshotName, operations: operations,
		automaton: func(w machine.Workload, _ *machine.Assumptions) (spec.Automaton, error) {
			return spec.WeakSnapshot(len(w.Scripts)), nil
		},
	}, err
}
