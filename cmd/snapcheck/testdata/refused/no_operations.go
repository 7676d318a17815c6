package p // want "nothing to check"

func helper() {}
