package spec_test

import (
	"slices"
	"testing"

	"github.com/snapcheck/snapcheck/internal/spec"
)

func TestWeakSnapshotHistories(t *testing.T) {
	u0, u1, reset := call(0, "Update", 1), call(1, "Update", 2), call(0, "Update", 0)
	s2, s3 := call(2, "Scan"), call(3, "Scan")
	saw := func(scan spec.Event, a, b int64) spec.Event { return returned(scan, a, b, 0, 0) }
	type history = []spec.Event

	for name, h := range map[string]history{
		"concurrent scans disagree on concurrent updates": {u0, u1, s2, s3, saw(s2, 1, 0), saw(s3, 0, 2)},
		"a scan misses an update that starts later":       {s2, u0, returned(u0), saw(s2, 0, 0)},
		"a slow scan misses what a quick one saw":         {u0, s2, s3, saw(s3, 1, 0), saw(s2, 0, 0)},
		"a repeated value is the older one":               {s2, u0, returned(u0), reset, saw(s2, 0, 0), s3, saw(s3, 1, 0)},
		"a repeated value is the newer one":               {s2, u0, returned(u0), u1, reset, saw(s2, 0, 2)},
		"an array is longer than the memory":              {s2, returned(s2, 0, 0, 0, 0, 0)},
	} {
		if _, accepted := run(t, spec.WeakSnapshot(4), h...); accepted != len(h) {
			t.Errorf("%s: event %d is rejected", name, accepted)
		}
	}
	for name, h := range map[string]history{
		"a value was never written":         {s2, saw(s2, 1, 0)},
		"a value was overwritten":           {u0, returned(u0), s2, saw(s2, 0, 0)},
		"a later scan goes back":            {u0, s2, saw(s2, 1, 0), s3, saw(s3, 0, 0)},
		"a scan sees only the later update": {s2, u0, returned(u0), u1, saw(s2, 0, 2)},
		// Neither update precedes the other, and neither scan: only transitivity rejects this one.
		"a scan orders two updates":              {u0, s2, s3, saw(s3, 1, 0), u1, saw(s2, 0, 2)},
		"a repeated value must be the newer one": {s2, u0, returned(u0), u1, reset, saw(s2, 0, 2), s3, saw(s3, 1, 2)},
		"a scan is too short":                    {s2, returned(s2, 0, 0)},
		"a scan fails":                           {s2, failed(s2, 0, 0, 0, 0)},
		"an update fails":                        {u0, failed(u0)},
	} {
		if _, accepted := run(t, spec.WeakSnapshot(4), h...); accepted != len(h)-1 {
			t.Errorf("%s: %d events are accepted, want all but the last", name, accepted)
		}
	}
}

func TestWeakSnapshotRefusesSenselessEvents(t *testing.T) {
	a := spec.WeakSnapshot(2)
	s, _ := run(t, a, call(0, "Scan"))
	for _, e := range []spec.Event{call(0, "Scan"), returned(call(1, "Scan")), call(2, "Scan"), call(1, "Update", 0, 1), call(1, "Push")} {
		if _, _, err := a.Next(s, e); err == nil {
			t.Errorf("%+v is not an error", e)
		}
	}
}

func TestWeakSnapshotHasFinitelyManyStates(t *testing.T) {
	const procs, limit = 3, 10_000
	a := spec.WeakSnapshot(procs)
	states, seen := []spec.State{a.Start()}, map[spec.State]bool{a.Start(): true}
	for i := 0; i < len(states); i++ {
		if len(states) > limit {
			t.Fatalf("more than %d states", limit)
		}
		for p := range procs {
			events := []spec.Event{call(p, "Scan"), call(p, "Update", 0), call(p, "Update", 1)}
			if allowed := spec.Allowed(a, states[i], p); slices.Equal(allowed, []string{"ok"}) {
				events = []spec.Event{returned(events[1])}
			} else if allowed != nil {
				events = nil
				for _, view := range weakViews(procs, 2) {
					events = append(events, returned(call(p, "Scan"), view...))
				}
			}
			for _, e := range events {
				next, ok, err := a.Next(states[i], e)
				if err != nil {
					t.Fatal(err)
				}
				if ok && !seen[next] {
					states, seen[next] = append(states, next), true
				}
			}
		}
	}
	t.Log(len(states), "states")
}
