package slices

import "cmp"

func Sort[S ~[]E, E cmp.Ordered](x S) { SortStableFunc(x, cmp.Compare[E]) }

func SortFunc[S ~[]E, E any](x S, compare func(a, b E) int) { SortStableFunc(x, compare) }

// SortStableFunc sorts by insertion, as Go does for short slices.
func SortStableFunc[S ~[]E, E any](x S, compare func(a, b E) int) {
	for next := range x {
		for i := next; i > 0 && compare(x[i], x[i-1]) < 0; i-- {
			x[i-1], x[i] = x[i], x[i-1]
		}
	}
}

func IsSorted[S ~[]E, E cmp.Ordered](x S) bool { return IsSortedFunc(x, cmp.Compare[E]) }

func IsSortedFunc[S ~[]E, E any](x S, compare func(a, b E) int) bool {
	for i := len(x) - 1; i > 0; i-- {
		if compare(x[i], x[i-1]) < 0 {
			return false
		}
	}
	return true
}
