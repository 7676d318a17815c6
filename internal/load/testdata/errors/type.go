package p

import "sync"

var x int = "one" // want "cannot use .one."
