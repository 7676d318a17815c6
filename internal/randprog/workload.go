package randprog

import (
	"strconv"
	"strings"
)

const (
	maxOperations = 4

	// These limit the product of the processes' program points. Data and the
	// specification multiply it, and far more so when processes never stop.
	maxPoints        = 300
	maxPointsForever = 80
)

// drawWorkload looks for a small workload that can call every method.
func drawWorkload(d dice, methods []method, forever bool) (string, bool) {
	limit := maxPoints
	if forever {
		limit = maxPointsForever
	}
	items := make([]string, oneOf(d, 2, 2, 3))
	for range 20 {
		operations, points, called := 0, 1, 0
		all := 1<<len(methods) - 1
		endless := d.IntN(len(items))
		for p := range items {
			set := 1 << d.IntN(len(methods))
			if d.chance(40) {
				set = 1 + d.IntN(all)
			}
			names, accesses := choice(methods, set)
			count := oneOf(d, 1, 1, 2, 2, 3)
			items[p] = names + ":" + strconv.Itoa(count)
			if forever && (p == endless || d.chance(40)) {
				items[p], count = names+":forever", 1
			}
			called |= set
			operations += count
			points *= 1 + count*accesses
		}
		if called == all && operations <= maxOperations && points <= limit {
			return strings.Join(items, ","), true
		}
	}
	return "", false
}

// choice names the methods in a bit set, and adds up their accesses.
func choice(methods []method, set int) (text string, accesses int) {
	var names []string
	for i, m := range methods {
		if set&(1<<i) != 0 {
			names = append(names, strings.ToLower(m.name))
			accesses += max(m.accesses, 1)
		}
	}
	if len(names) == len(methods) {
		return "any", accesses
	}
	return strings.Join(names, "+"), accesses
}
