package p

func New() (*int, bool) { return nil, false } // want "must return the object"
