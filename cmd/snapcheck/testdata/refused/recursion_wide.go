package p

type T struct{}

func both(depth int) bool { return depth == 0 || both(depth-1) && both(depth-1) } // want "recursion .*has not ended"

func (*T) Get() bool { return both(100) }
