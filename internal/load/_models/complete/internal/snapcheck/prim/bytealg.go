package prim

// These stand in for the assembly of internal/bytealg. They are Go, not native,
// so that a search of shared bytes takes steps, and stops where it has its answer.

func bytealgIndexByte(b []byte, c byte) int {
	for i := range b {
		if b[i] == c {
			return i
		}
	}
	return -1
}

func bytealgCount(b []byte, c byte) (n int) {
	for i := range b {
		if b[i] == c {
			n++
		}
	}
	return n
}

func bytealgCountString(s string, c byte) int { return bytealgCount([]byte(s), c) }

func bytealgCompare(a, b []byte) int {
	for i := range min(len(a), len(b)) {
		if x, y := a[i], b[i]; x != y {
			return sign(int(x) - int(y))
		}
	}
	return sign(len(a) - len(b))
}

func sign(n int) int { return max(-1, min(n, 1)) }

func bytealgIndex(a, b []byte) int {
	for i := 0; i+len(b) <= len(a); i++ {
		if bytealgCompare(a[i:i+len(b)], b) == 0 {
			return i
		}
	}
	return -1
}

func bytealgIndexString(a, b string) int { return bytealgIndex([]byte(a), []byte(b)) }

func bytealgCompareString(a, b string) int { return bytealgCompare([]byte(a), []byte(b)) }
