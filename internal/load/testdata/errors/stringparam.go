package p

func New(name string) *int { return nil } // want "must take nothing, \(n\) or \(n, m\)"
