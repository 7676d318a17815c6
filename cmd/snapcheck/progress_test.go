package main

import (
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/snapcheck/snapcheck/internal/check"
)

func TestTerminalIsRedrawnAndLeftClean(t *testing.T) {
	var out strings.Builder
	p := progress{out: &out, columns: func() int { return 31 }}
	p.tick(400*time.Millisecond, check.Reading{Phase: check.Loading}, 1<<20)
	if p.erase(); out.Len() > 0 {
		t.Fatalf("a quick run shows %q", &out)
	}
	p.tick(time.Second, check.Reading{Phase: check.Searching, States: 500}, 20<<20)
	p.tick(2*time.Second, check.Reading{Phase: check.WarmingUp}, 20<<20)
	p.erase()
	want := "\r1s searching: 500 states, 500/" + "\r2s warming up: 20 MiB         " + "\r" + strings.Repeat(" ", 21) + "\r"
	if out.String() != want {
		t.Errorf("got  %q\nwant %q", &out, want)
	}
}

func TestLogGetsOccasionalLines(t *testing.T) {
	var out strings.Builder
	p := progress{out: &out}
	for s := range int64(201) {
		p.tick(time.Duration(s)*time.Second, check.Reading{Phase: check.Searching, Pass: "fresh values", States: s * s * 1000, Depth: s, Frontier: 256}, 64<<20)
	}
	var times []string
	for line := range strings.Lines(out.String()) {
		times = append(times, strings.Fields(line)[0])
	}
	if want := []string{"5s", "10s", "20s", "40s", "1m20s", "2m20s", "3m20s"}; !slices.Equal(times, want) {
		t.Errorf("got lines at %v, want %v", times, want)
	}
	if want := "\n10s searching: 100.0k states, 15.0k/s, depth 10, frontier 256, 64 MiB, fresh values\n"; !strings.Contains(out.String(), want) {
		t.Errorf("no %q in\n%s", want, &out)
	}
}
