package algos

var lynch = []Builtin{}
