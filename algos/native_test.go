package algos_test

import (
	"slices"
	"sync"
	"testing"

	"github.com/snapcheck/snapcheck/algos/afekbounded"
	"github.com/snapcheck/snapcheck/algos/afekmultiwriter"
	"github.com/snapcheck/snapcheck/algos/afekunbounded"
	"github.com/snapcheck/snapcheck/algos/doublecollect"
	"github.com/snapcheck/snapcheck/algos/imbsraynal"
)

type singleWriter interface {
	Scan(i int) []int
	Update(i, v int)
}

type multiWriter interface {
	Scan(i int) []int
	Update(i, k, v int)
}

// ownWord lets each process write only the word with its own number.
type ownWord struct{ multiWriter }

func (s ownWord) Update(i, v int) { s.multiWriter.Update(i, i, v) }

// Every word counts upwards, so the scans of an atomic snapshot form a chain.
// Under -race this also shows that the built-ins are safe as compiled Go.
func TestCorrectBuiltinsRunNatively(t *testing.T) {
	const n, rounds = 3, 2000
	for name, s := range map[string]singleWriter{
		"afek-unbounded":   afekunbounded.New(n),
		"afek-bounded":     afekbounded.New(n),
		"afek-multiwriter": ownWord{afekmultiwriter.New(n, n)},
		"imbs-raynal":      ownWord{imbsraynal.New(n, n)},
		"double-collect":   doublecollect.New(n),
	} {
		t.Run(name, func(t *testing.T) {
			scans := make([][]int, n*rounds)
			var wg sync.WaitGroup
			for i := range n {
				wg.Go(func() {
					for round := range rounds {
						s.Update(i, round+1)
						scans[i*rounds+round] = s.Scan(i)
					}
				})
			}
			wg.Wait()

			for x, scan := range scans {
				if i, want := x/rounds, x%rounds+1; scan[i] != want {
					t.Fatalf("process %d wrote %d and then scanned %v", i, want, scan)
				}
			}
			slices.SortFunc(scans, slices.Compare)
			for x := 1; x < len(scans); x++ {
				for k := range n {
					if scans[x-1][k] > scans[x][k] {
						t.Fatalf("scans %v and %v cannot both have happened", scans[x-1], scans[x])
					}
				}
			}
		})
	}
}
