// A fault that needs no concurrency is part of self, but not of a model.
//
// check: --new newAccount(1) --spec model:newModel -n 2 --ops 2 => holds
// check: --new newAccount(2) --spec self -n 2 --ops 2 => holds
// check: --new newAccount(2) --spec model:newModel -n 2 --ops 2 => violated linearizable

package object

import (
	"errors"
	"fmt"
	"sync/atomic"
)

type Taker interface{ Take() error }

type account struct {
	taken atomic.Int32
	limit int32
}

func newAccount(limit int32) (Taker, error) { return &account{limit: limit}, nil }

func (a *account) Take() error {
	if a.taken.Add(1) > a.limit {
		return fmt.Errorf("%s left", "none")
	}
	return nil
}

type model struct{ taken bool }

func newModel() *model { return new(model) }

func (m *model) Take() error {
	if m.taken {
		return errors.New("none left")
	}
	m.taken = true
	return nil
}
