package algos

var traeffSnapshots = []Builtin{}
