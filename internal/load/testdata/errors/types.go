package p

type A int // want "several types.*\(A, B\)"
type B int

func (A) Get() {}
func (B) Get() {}
