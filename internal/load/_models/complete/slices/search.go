// Package slices models the standard package with the simplest loops, which
// suit the short slices of a model and need neither unsafe nor the runtime.
package slices

import "cmp"

func Equal[S ~[]E, E comparable](s1, s2 S) bool {
	if len(s1) != len(s2) {
		return false
	}
	for i, a := range s1 {
		if a != s2[i] {
			return false
		}
	}
	return true
}

func EqualFunc[S1 ~[]E1, S2 ~[]E2, E1, E2 any](s1 S1, s2 S2, eq func(E1, E2) bool) bool {
	if len(s1) != len(s2) {
		return false
	}
	for i, a := range s1 {
		if !eq(a, s2[i]) {
			return false
		}
	}
	return true
}

func Compare[S ~[]E, E cmp.Ordered](s1, s2 S) int { return CompareFunc(s1, s2, cmp.Compare[E]) }

func CompareFunc[S1 ~[]E1, S2 ~[]E2, E1, E2 any](s1 S1, s2 S2, compare func(E1, E2) int) int {
	for i := range min(len(s1), len(s2)) {
		if order := compare(s1[i], s2[i]); order != 0 {
			return order
		}
	}
	return cmp.Compare(len(s1), len(s2))
}

func Index[S ~[]E, E comparable](s S, v E) int {
	for i, e := range s {
		if e == v {
			return i
		}
	}
	return -1
}

func IndexFunc[S ~[]E, E any](s S, f func(E) bool) int {
	for i, e := range s {
		if f(e) {
			return i
		}
	}
	return -1
}

func Contains[S ~[]E, E comparable](s S, v E) bool         { return Index(s, v) != -1 }
func ContainsFunc[S ~[]E, E any](s S, f func(E) bool) bool { return IndexFunc(s, f) != -1 }

func BinarySearch[S ~[]E, E cmp.Ordered](x S, target E) (int, bool) {
	return BinarySearchFunc(x, target, cmp.Compare[E])
}

func BinarySearchFunc[S ~[]E, E, T any](x S, target T, compare func(E, T) int) (int, bool) {
	low, high := 0, len(x)
	for low < high {
		if middle := low + (high-low)/2; compare(x[middle], target) < 0 {
			low = middle + 1
		} else {
			high = middle
		}
	}
	return low, low < len(x) && compare(x[low], target) == 0
}

func Min[S ~[]E, E cmp.Ordered](x S) E {
	return reduce("Min", x, func(best, e E) E { return min(best, e) })
}

func Max[S ~[]E, E cmp.Ordered](x S) E {
	return reduce("Max", x, func(best, e E) E { return max(best, e) })
}

func MinFunc[S ~[]E, E any](x S, compare func(a, b E) int) E {
	return reduce("MinFunc", x, func(best, e E) E {
		if compare(e, best) < 0 {
			return e
		}
		return best
	})
}

func MaxFunc[S ~[]E, E any](x S, compare func(a, b E) int) E {
	return reduce("MaxFunc", x, func(best, e E) E {
		if compare(e, best) > 0 {
			return e
		}
		return best
	})
}

func reduce[E any](caller string, x []E, better func(best, e E) E) E {
	if len(x) == 0 {
		panic("slices." + caller + ": empty list")
	}
	best := x[0]
	for _, e := range x[1:] {
		best = better(best, e)
	}
	return best
}
