package main

import (
	"os"
	"slices"
	"testing"

	"github.com/snapcheck/snapcheck/algos"
)

func TestClaims(t *testing.T) {
	for _, e := range entries() {
		for i, c := range e.claims {
			t.Run(e.name+" "+c.flags, func(t *testing.T) {
				if testing.Short() && i > 0 {
					t.Skip("only the default check is short")
				}
				t.Parallel()
				if err := c.verify(t.Context(), e.name); err != nil {
					t.Error(err)
				}
			})
		}
	}
}

func TestTheListShowsTheClaimedVerdicts(t *testing.T) {
	all := entries()
	if len(all) != len(algos.All()) {
		t.Errorf("%d entries for %d built-ins", len(all), len(algos.All()))
	}
	for _, b := range algos.All() {
		i := slices.IndexFunc(all, func(e entry) bool { return e.name == b.Name })
		if i < 0 || all[i].claims[0].flags != "" || (all[i].claims[0].violates == "") != (b.Verdict == "holds") {
			t.Errorf("%s needs an entry that starts with its listed verdict, with no flags", b.Name)
		}
	}
}

func TestThePageIsCurrent(t *testing.T) {
	text, err := os.ReadFile("../../docs/algorithms.md")
	if err != nil || string(text) != page() {
		t.Errorf("run: go run ./internal/catalog > docs/algorithms.md (read error: %v)", err)
	}
}
