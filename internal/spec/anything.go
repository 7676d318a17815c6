package spec

// Anything returns the automaton that accepts every history.
func Anything() Automaton { return anything{} }

type anything struct{}

func (anything) Start() State                           { return "" }
func (anything) Next(State, Event) (State, bool, error) { return "", true, nil }
