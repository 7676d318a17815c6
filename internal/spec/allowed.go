package spec

// Explainer is an Automaton that can say which returns it would accept.
type Explainer interface {
	Automaton
	// Allowed lists, in sorted order, the results that the pending call of a
	// process could return in state s, in the terms of Sequential.Key.
	Allowed(s State, process int) []string
}

// Allowed is Explainer.Allowed for any automaton. It returns nil if the process
// is idle, if its call must wait, or if a is not an Explainer.
func Allowed(a Automaton, s State, process int) []string {
	if e, ok := a.(Explainer); ok {
		return e.Allowed(s, process)
	}
	return nil
}
