package p

type T struct{}

func (*T) Each(visit func(int)) { visit(1) } // want "cannot call Each"
