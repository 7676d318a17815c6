package p

func New[T ~string]() *T { return nil } // want "New is generic.*--new"
