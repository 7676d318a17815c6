package p

func New() *int { return nil }

func f() { goto missing } // want "label missing"
