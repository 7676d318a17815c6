package p

type T struct{}

func (*T) All() []int { return make([]int, 1<<30) } // want "a result of more than \d+ words"
