package main

import (
	"slices"
	"strings"
	"testing"
	"time"
)

func expectIn(t *testing.T, got string, wants ...string) {
	t.Helper()
	for _, want := range wants {
		if !strings.Contains(got, want) {
			t.Errorf("no %q in\n%s", want, got)
		}
	}
}

func TestReachIsHeldToSpin(t *testing.T) {
	cells := reach{"w", 3, 1 << 30}.cells(measurement{states: 1, wall: 5 * time.Second, peakBytes: 1 << 30}, 2*time.Second)
	expectIn(t, strings.Join(cells, "|"), "5.00 s|under 6.00 s: met|1,024 MiB|under 1,024 MiB: **missed**")
}

func TestScalingIsPerState(t *testing.T) {
	got := scalingTable([]workload{"a", "b"}, []measurement{
		{states: 1e6, wall: time.Second, peakBytes: 50e6}, {states: 1e8, wall: 250 * time.Second, peakBytes: 2e9},
	})
	expectIn(t, got, "| 50.0 | at most 24: **missed** |", "| 2500 ns | 2.50× | at most 2×: **missed** |", "| 20.0 | at most 24: met |")
}

func TestSpinTargets(t *testing.T) {
	ours := measurement{wall: time.Second, peakBytes: 200e6}
	got := targetTable([]comparison{
		{row: rows[0], spin: measurement{wall: 4 * time.Second, peakBytes: 800e6}, allCores: ours},
		{row: rows[1], spin: measurement{wall: 400 * time.Second, peakBytes: 100e6}, allCores: ours},
	})
	expectIn(t, got, "| 4.00× | at least 5×: **missed** | 4.00× | at least 3×: met |", "| 0.50× | none |", "| 40.00× | at least 20×: met |")
}

func TestFrontierRecordsAnIncompleteRun(t *testing.T) {
	cells, err := frontierCells("w", []byte(`{"verdict": "incomplete", "reason": "no time", "states": 1234, "passes": [{"depth": 9}]}`), measurement{})
	if err != nil {
		t.Fatal(err)
	}
	expectIn(t, strings.Join(cells, "|"), "|incomplete: no time|1,234|9|", "**missed**")
	if _, err := frontierCells("w", []byte(`{"verdict": "violated"}`), measurement{}); err == nil {
		t.Error("a violation is accepted")
	}
}

func TestFrontierIsOptIn(t *testing.T) {
	for list, want := range map[string]bool{"": false, "spin,frontier": true} {
		chosen, err := selectSections(list)
		if got := slices.ContainsFunc(chosen, func(s section) bool { return s.name == "frontier" }); err != nil || got != want {
			t.Errorf("%q: got %v, %v", list, got, err)
		}
	}
}
