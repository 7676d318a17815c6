package p // want "nothing to check"
