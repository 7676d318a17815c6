package spec

import (
	"fmt"
	"strconv"
)

// The operations of a register, and the keys of results that are not values.
const (
	registerRead    = "Read"
	registerWrite   = "Write"
	registerWritten = ""
	registerFailed  = "an error"
)

// Register returns the sequential register, which starts at 0. Its operations
// are Read() and Write(v).
func Register() Sequential { return register{} }

// register's state is its value, in decimal.
type register struct{}

func (register) Start() State { return "0" }

func (register) Apply(s State, c Call) ([]Outcome, error) {
	if err := checkRegisterCall(c); err != nil {
		return nil, err
	}
	if c.Method == registerRead {
		return []Outcome{{State: s, Result: string(s)}}, nil
	}
	return []Outcome{{State: State(strconv.FormatInt(c.Args[0], 10)), Result: registerWritten}}, nil
}

func (register) Key(c Call, r Result) string {
	switch {
	case r.Failed:
		return registerFailed
	case c.Method == registerWrite:
		return registerWritten
	case len(r.Ints) != 1:
		return fmt.Sprint(r.Ints)
	}
	return strconv.FormatInt(r.Ints[0], 10)
}

func checkRegisterCall(c Call) error {
	if c.Method == registerRead && len(c.Args) == 0 || c.Method == registerWrite && len(c.Args) == 1 {
		return nil
	}
	return fmt.Errorf("a register has Read() and Write(v), but not %s with %d arguments", c.Method, len(c.Args))
}
