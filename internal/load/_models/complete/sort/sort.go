// Package sort models every sort as an insertion sort, which is what Go uses
// for short slices.
package sort

import (
	"cmp"
	"internal/snapcheck/prim"
)

type Interface interface {
	Len() int
	Less(i, j int) bool
	Swap(i, j int)
}

func Sort(data Interface) { Stable(data) }

func Stable(data Interface) {
	for next := range data.Len() {
		for i := next; i > 0 && data.Less(i, i-1); i-- {
			data.Swap(i, i-1)
		}
	}
}

func IsSorted(data Interface) bool {
	for i := data.Len() - 1; i > 0; i-- {
		if data.Less(i, i-1) {
			return false
		}
	}
	return true
}

type reversed struct{ Interface }

func (r reversed) Less(i, j int) bool { return r.Interface.Less(j, i) }

func Reverse(data Interface) Interface { return reversed{data} }

type anySlice struct {
	slice any
	less  func(i, j int) bool
}

func (s anySlice) Len() int           { return prim.Len(s.slice) }
func (s anySlice) Less(i, j int) bool { return s.less(i, j) }
func (s anySlice) Swap(i, j int)      { prim.Swap(s.slice, i, j) }

func Slice(x any, less func(i, j int) bool)              { Stable(anySlice{x, less}) }
func SliceStable(x any, less func(i, j int) bool)        { Stable(anySlice{x, less}) }
func SliceIsSorted(x any, less func(i, j int) bool) bool { return IsSorted(anySlice{x, less}) }

func Search(n int, f func(int) bool) int {
	low, high := 0, n
	for low < high {
		if middle := low + (high-low)/2; f(middle) {
			high = middle
		} else {
			low = middle + 1
		}
	}
	return low
}

func Find(n int, compare func(int) int) (int, bool) {
	i := Search(n, func(i int) bool { return compare(i) <= 0 })
	return i, i < n && compare(i) == 0
}

type IntSlice []int

func (x IntSlice) Len() int           { return len(x) }
func (x IntSlice) Less(i, j int) bool { return cmp.Less(x[i], x[j]) }
func (x IntSlice) Swap(i, j int)      { x[i], x[j] = x[j], x[i] }
func (x IntSlice) Sort()              { Stable(x) }
func (x IntSlice) Search(v int) int   { return SearchInts(x, v) }

func Ints(x []int)               { Stable(IntSlice(x)) }
func IntsAreSorted(x []int) bool { return IsSorted(IntSlice(x)) }

func SearchInts(a []int, x int) int {
	return Search(len(a), func(i int) bool { return a[i] >= x })
}

type Float64Slice []float64

func (x Float64Slice) Len() int             { return len(x) }
func (x Float64Slice) Less(i, j int) bool   { return cmp.Less(x[i], x[j]) }
func (x Float64Slice) Swap(i, j int)        { x[i], x[j] = x[j], x[i] }
func (x Float64Slice) Sort()                { Stable(x) }
func (x Float64Slice) Search(v float64) int { return SearchFloat64s(x, v) }

func Float64s(x []float64)               { Stable(Float64Slice(x)) }
func Float64sAreSorted(x []float64) bool { return IsSorted(Float64Slice(x)) }

func SearchFloat64s(a []float64, x float64) int {
	return Search(len(a), func(i int) bool { return a[i] >= x })
}

type StringSlice []string

func (x StringSlice) Len() int            { return len(x) }
func (x StringSlice) Less(i, j int) bool  { return cmp.Less(x[i], x[j]) }
func (x StringSlice) Swap(i, j int)       { x[i], x[j] = x[j], x[i] }
func (x StringSlice) Sort()               { Stable(x) }
func (x StringSlice) Search(v string) int { return SearchStrings(x, v) }

func Strings(x []string)               { Stable(StringSlice(x)) }
func StringsAreSorted(x []string) bool { return IsSorted(StringSlice(x)) }

func SearchStrings(a []string, x string) int {
	return Search(len(a), func(i int) bool { return a[i] >= x })
}
