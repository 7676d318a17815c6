package mem

import "math/rand/v2"

// Choose returns one of 0..n-1, for coins and other free choices. A compiled
// program picks at random. snapcheck explores every result, and counts no step.
// It panics if n is less than 1.
func Choose(n int) int {
	if n < 1 {
		panic("mem.Choose: n must be at least 1")
	}
	return rand.IntN(n)
}
