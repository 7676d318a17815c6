package check

import (
	"strings"
	"testing"
)

func TestWeakSnapshotLiesBetweenACollectAndAnAtomicSnapshot(t *testing.T) {
	for target, want := range map[string]string{"single-collect": "weak-snapshot", "time-lapse": "-", "afek-unbounded": "-"} {
		report := mustRun(t, target, "--spec weak-snapshot --workload scan:1,update:1,update:1")
		if got := violatedProperty(report); got != want {
			t.Errorf("%s violates %s, want %s", target, got, want)
		}
	}
}

func TestWeakSnapshotRefusesSeveralWritersOfAWord(t *testing.T) {
	_, err := Run(t.Context(), optionsFor(t, "afek-multiwriter", "--spec weak-snapshot"))
	if err == nil || !strings.Contains(err.Error(), "one writer for each word") {
		t.Errorf("got %v", err)
	}
}
