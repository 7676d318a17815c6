package algos

var timeLapseUses = []Builtin{}
