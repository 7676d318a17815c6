package timestamps

// label is n-1 digits from 0 to 4, without its trailing zeros, so there are
// 5^(n-1) labels. The first digit that differs orders two of them.
//
// Digits go 0, 1, 2, 3, 4, 2, 3, 4, ... and the last three form a cycle, each
// later than the one before. That orders the labels in use as long as no cycle
// has all three of its digits occupied, which choose sees to.
type label []int

func (l label) digit(h int) int {
	if h < len(l) {
		return l[h]
	}
	return 0
}

func nextDigit(d int) int {
	if d == 4 {
		return 2
	}
	return d + 1
}

func digitBefore(d, e int) bool {
	if d < 2 || e < 2 {
		return d < e
	}
	return e == nextDigit(d)
}

// before compares the labels of two processes, whose numbers break a tie.
func before(labels []label, p, q int) bool {
	for h := range len(labels) - 1 {
		if d, e := labels[p].digit(h), labels[q].digit(h); d != e {
			return digitBefore(d, e)
		}
	}
	return p < q
}

// sorted lists the processes from the earliest label to the latest.
func sorted(labels []label) []int {
	order := make([]int, len(labels))
	for p := range labels {
		rank := 0
		for q := range labels {
			if before(labels, q, p) {
				rank++
			}
		}
		order[rank] = p
	}
	return order
}

// choose returns a label for process i that is later than all the others.
//
// The labels that share h+1 digits have room to order n-h-1 processes. So i moves
// on from the latest label at the first digit where the others fill that room.
// The last digit has room for one, which the latest label's owner fills.
func choose(i int, labels []label) label {
	n := len(labels)
	latest := sorted(labels)[n-1]
	if latest == i {
		return labels[i]
	}
	var chosen label
	for h := 0; ; h++ {
		chosen = append(chosen, labels[latest].digit(h))
		if othersUnder(chosen, i, labels) >= n-h-1 {
			chosen[h] = nextDigit(chosen[h])
			return chosen
		}
	}
}

// othersUnder counts the processes but i whose labels begin with prefix.
func othersUnder(prefix []int, i int, labels []label) int {
	count := 0
	for j, l := range labels {
		under := j != i
		for h, d := range prefix {
			under = under && l.digit(h) == d
		}
		if under {
			count++
		}
	}
	return count
}
