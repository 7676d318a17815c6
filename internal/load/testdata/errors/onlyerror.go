package p

func New() error { return nil } // want "must return the object"
