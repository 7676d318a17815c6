package check

import "testing"

func TestMeterFollowsTheCheck(t *testing.T) {
	if got := new(Meter).Read(); got != (Reading{Phase: Loading}) {
		t.Errorf("before a check: got %+v", got)
	}
	for workload, want := range map[string]Phase{"scan:1,update:1": Searching, "scan:1,update:1,update:1": Replaying} {
		o := Options{Subject: Subject{Target: "single-collect", Workload: workload}, Meter: new(Meter)}
		if _, err := Run(t.Context(), o); err != nil {
			t.Fatal(err)
		}
		if got := o.Meter.Read(); got.Phase != want || got.Pass != "fresh values" || (got.States > 0) != (want == Searching) {
			t.Errorf("%s: got %+v, want it to end %s", workload, got, want)
		}
	}
}
