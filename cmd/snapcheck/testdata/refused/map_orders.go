package p

type T struct{}

func (*T) Sum() (sum int) {
	m := map[int]bool{}
	for i := range 20 {
		m[i] = true
	}
	for k := range m { // want "map order"
		sum += k
	}
	return sum
}
