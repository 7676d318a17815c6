package sync

import "sync"

// No operation of a trace reaches these, so the real ones will do.
type (
	Map       = sync.Map
	Cond      = sync.Cond
	WaitGroup = sync.WaitGroup
)

func NewCond(l Locker) *Cond { return sync.NewCond(l) }
