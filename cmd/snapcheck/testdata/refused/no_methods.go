package p

type T struct{}

func New() *T { return &T{} } // want "no exported methods"

func (*T) get() {}
