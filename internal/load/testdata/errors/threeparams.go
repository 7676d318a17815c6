package p

func New(n, m, k int) *int { return nil } // want "must take nothing"
