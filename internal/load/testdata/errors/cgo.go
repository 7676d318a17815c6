package p

import "C" // want "cgo is not supported"
