package algos

var timeLapse = []Builtin{}
