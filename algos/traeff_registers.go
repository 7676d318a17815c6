package algos

var traeffRegisters = []Builtin{}
