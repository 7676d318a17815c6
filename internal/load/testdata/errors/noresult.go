package p

func New() {} // want "must return the object"
