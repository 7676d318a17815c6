package p

import "sync"

type T struct{ sync.Mutex }

func (*T) hidden() {}

func New() *T { return nil } // want "\*T has no exported methods"
