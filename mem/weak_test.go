package mem_test

import (
	"sync"
	"testing"

	"github.com/snapcheck/snapcheck/mem"
)

// Under -race this also shows that overlapping calls do not race.
func TestSingleWriterRegistersRunNatively(t *testing.T) {
	for name, r := range map[string]interface {
		Read() int
		Write(int)
	}{
		"Owned":   mem.NewOwned[int](0, mem.Anyone),
		"Regular": mem.NewRegular[int](0, mem.Anyone),
		"Safe":    mem.NewSafe(0, mem.Anyone, 0, 1, 2),
	} {
		var wg sync.WaitGroup
		wg.Go(func() {
			for range 1000 {
				if got := r.Read(); got < 0 || got > 2 {
					t.Errorf("%s: read %d, which nobody wrote", name, got)
				}
			}
		})
		for v := range 1000 {
			if r.Write(v % 3); r.Read() != v%3 {
				t.Errorf("%s: the writer does not read back %d", name, v%3)
			}
		}
		wg.Wait()
	}
}

func TestSafeStartsWithItsFirstValue(t *testing.T) {
	if got := mem.NewSafe(0, 1, "b", "a").Read(); got != "b" {
		t.Errorf("got %q, want b", got)
	}
}

func TestChooseGivesEveryValue(t *testing.T) {
	var seen [3]bool
	for range 1000 {
		seen[mem.Choose(len(seen))] = true
	}
	if seen != [3]bool{true, true, true} {
		t.Errorf("saw only %v", seen)
	}
}

func TestMisusePanics(t *testing.T) {
	for name, misuse := range map[string]func(){
		"nothing to choose":  func() { mem.Choose(0) },
		"a negative owner":   func() { mem.NewOwned[int](0, -2) },
		"many writers":       func() { mem.NewRegular[int](mem.Anyone, 0) },
		"an empty domain":    func() { mem.NewSafe[int](0, 1) },
		"outside the domain": func() { mem.NewSafe(0, 1, 0, 1).Write(2) },
	} {
		t.Run(name, func(t *testing.T) {
			defer func() {
				if recover() == nil {
					t.Error("no panic")
				}
			}()
			misuse()
		})
	}
}
