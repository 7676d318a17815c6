package load

import (
	"slices"
	"strings"
)

// inInitialisationOrder follows the language: next is always the first package, by
// import path, whose imports are done. The checked package stays last.
func inInitialisationOrder(units []*unit) []*unit {
	last := len(units) - 1
	waiting := slices.SortedStableFunc(slices.Values(units[:last]), func(a, b *unit) int { return strings.Compare(a.path, b.path) })
	done := map[*unit]bool{}
	isReady := func(u *unit) bool {
		for _, imported := range u.imports {
			if !done[imported] {
				return false
			}
		}
		return true
	}
	var order []*unit
	for len(waiting) > 0 {
		i := slices.IndexFunc(waiting, isReady)
		order, done[waiting[i]] = append(order, waiting[i]), true
		waiting = slices.Delete(waiting, i, i+1)
	}
	return append(order, units[last])
}
