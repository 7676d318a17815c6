package p

type T struct{}

func (*T) Sum() (sum int) {
	for i := range 1_000_000 {
		sum += i
	}
	return sum
}
