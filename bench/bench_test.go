package main

import (
	"slices"
	"strings"
	"testing"
	"time"
)

func TestParseSpin(t *testing.T) {
	const line = "afek-multiwriter N=3 M=2 K=1: ok states=1766698 transitions=4000000 verify_s=1.13 total_s=3.30 peak_MB=156\n"
	want := measurement{states: 1766698, wall: 3300 * time.Millisecond, verify: 1130 * time.Millisecond, peakBytes: 156 << 20}
	if got, err := parseSpin(line); err != nil || got != want {
		t.Errorf("got %+v, %v; want %+v", got, err, want)
	}
	for _, verdict := range []string{"VIOLATION", "unfinished(time)", "ok(lossy-hash)", "error (build)", ""} {
		if _, err := parseSpin(strings.Replace(line, "ok", verdict, 1)); err == nil {
			t.Errorf("%q counts as a pass", verdict)
		}
	}
}

func TestParseReport(t *testing.T) {
	if states, err := parseReport([]byte(`{"schema": 1, "verdict": "holds", "states": 1140}`)); err != nil || states != 1140 {
		t.Errorf("got %d, %v; want 1140", states, err)
	}
	for _, report := range []string{
		`{"verdict": "violated", "states": 1}`, `{"verdict": "incomplete", "states": 1}`, `{"verdict": "holds"}`, `holds`,
	} {
		if _, err := parseReport([]byte(report)); err == nil {
			t.Errorf("%s counts as a pass", report)
		}
	}
}

func TestSelectRows(t *testing.T) {
	for list, want := range map[string][]row{
		"":                 rows,
		"5,1":              {rows[4], rows[0]},
		"afek-multiwriter": rows[2:4],
		"0":                nil,
		"1,afek":           nil,
	} {
		if got, err := selectRows(list); !slices.Equal(got, want) || (err != nil) != (want == nil) {
			t.Errorf("%q: got %v, %v; want %v", list, got, err, want)
		}
	}
}

func TestKeepFastest(t *testing.T) {
	var best measurement
	best.keepFastest(measurement{wall: 9, verify: 4, peakBytes: 1})
	best.keepFastest(measurement{wall: 7, verify: 5, peakBytes: 2})
	best.keepFastest(measurement{wall: 8, verify: 6, peakBytes: 3})
	if want := (measurement{wall: 7, verify: 4, peakBytes: 2}); best != want {
		t.Errorf("got %+v, want %+v", best, want)
	}
}

func TestTables(t *testing.T) {
	const s = time.Second
	allCores, oneWorker := measurement{states: 1234, wall: s, peakBytes: 30 << 20}, measurement{wall: 2 * s}
	comparisons := []comparison{
		{rows[0], measurement{states: 5000000, wall: 2 * s, verify: s, peakBytes: 1 << 30}, allCores, oneWorker},
		{rows[4], measurement{wall: 8 * s, verify: 4 * s}, allCores, oneWorker},
	}
	got := costTable(comparisons) + speedupTable(comparisons)
	for _, want := range []string{
		"| `afek-unbounded -n 3 --ops 2` | 1,234 | 1.00 s | 2.00 s | 30 MiB | 5,000,000 | 2.00 s | 1.00 s | 1,024 MiB |",
		"| --- | ---: | ---: | ---: | ---: |",
		"| `imbs-raynal -n 2 -m 2 --ops 5` | 8.00× | 4.00× | 4.00× | 2.00× |",
		"| Geometric mean | 4.00× | 2.00× | 2.00× | 1.00× |",
	} {
		if !strings.Contains(got, "\n"+want+"\n") {
			t.Errorf("no line %s in\n%s", want, got)
		}
	}
}
