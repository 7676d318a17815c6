// Package suite runs a file of checks against their expected results.
// docs/suite.md describes the file.
package suite

import (
	"fmt"

	"github.com/snapcheck/snapcheck/internal/check"
	"github.com/snapcheck/snapcheck/internal/results"
)

// Suite is a file whose matrices have been expanded.
type Suite struct {
	Path   string
	Checks []Check
}

// Check is one cell of an entry's matrix.
type Check struct {
	Name    string // the entry's name, if any, then its target and flags
	Line    int    // of the entry
	Options check.Options
	Split   check.Split
	Expectation
}

// Expectation is the result that a check must have.
type Expectation struct {
	Verdict  results.Verdict
	Property string // the violated one, or "" for any
	Pins     []Pin
}

// Pin is the exact worst case of a method.
type Pin struct {
	Method string
	Worst  *int // nil if it can spin
}

// Error is a fault at one place of a suite file.
type Error struct {
	Path         string
	Line, Column int // zero if unknown
	Message      string
}

func (e *Error) Error() string {
	place := e.Path
	for _, n := range []int{e.Line, e.Column} {
		if n > 0 {
			place += fmt.Sprintf(":%d", n)
		}
	}
	return place + ": " + e.Message
}
