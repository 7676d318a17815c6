package mem_test

import (
	"sync"
	"testing"

	"github.com/snapcheck/snapcheck/mem"
)

type pair struct{ a, b int }

func TestRegisterStartsAtZeroAndHoldsACopy(t *testing.T) {
	var r mem.Register[pair]
	if got := r.Read(); got != (pair{}) {
		t.Errorf("before any write: got %v, want the zero value", got)
	}
	written := pair{1, 2}
	r.Write(written)
	written.a = 3
	if got := r.Read(); got == written || got != (pair{1, 2}) {
		t.Errorf("got %v, want {1 2}", got)
	}
}

func TestRegisterNeverTears(t *testing.T) {
	var r mem.Register[pair]
	var wg sync.WaitGroup
	for i := range 4 {
		wg.Go(func() {
			for v := range 1000 {
				r.Write(pair{i * v, -i * v})
				if got := r.Read(); got.a != -got.b {
					t.Errorf("read %v, which nobody wrote", got)
					return
				}
			}
		})
	}
	wg.Wait()
}
