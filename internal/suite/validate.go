package suite

import (
	"context"
	"fmt"
	"slices"
	"strings"

	"github.com/snapcheck/snapcheck/internal/check"
	"github.com/snapcheck/snapcheck/internal/results"
	"github.com/snapcheck/snapcheck/internal/suggest"
)

// Validate loads the code of every check in this process and searches nothing, so
// that a mistake in the last entry does not wait for the others. It stops without
// an error when ctx ends, as Run will then report every check as incomplete.
func (s *Suite) Validate(ctx context.Context) error {
	for _, c := range s.Checks {
		if ctx.Err() != nil {
			break
		}
		if err := c.validate(ctx); err != nil {
			return &Error{Path: s.Path, Line: c.Line, Message: results.Printable(c.Name) + ": " + err.Error()}
		}
	}
	return nil
}

func (c Check) validate(ctx context.Context) error {
	// An interrupted check still understands its options, and says what it was about.
	ctx, cancel := context.WithCancel(ctx)
	cancel()
	report, err := check.Run(ctx, c.Options)
	if err != nil {
		return err
	}
	for _, pin := range c.Pins {
		if methodOf(report, pin) == "" {
			return fmt.Errorf("worst: the workload calls no method %q; did you mean %s?", pin.Method, suggest.Nearest(pin.Method, report.Scope.Methods))
		}
	}
	var checked []string
	for _, p := range report.Properties {
		checked = append(checked, p.Name)
	}
	// A panic is reported whatever is checked.
	if c.Property != "" && c.Property != results.NoPanic && !slices.Contains(checked, c.Property) {
		return fmt.Errorf("property %q is not among those checked: %s", c.Property, strings.Join(checked, ", "))
	}
	return nil
}

// methodOf returns the called method that a pin names in any letter case, or "".
func methodOf(r *results.Report, pin Pin) string {
	if slices.Contains(r.Scope.Methods, pin.Method) {
		return pin.Method
	}
	for _, method := range r.Scope.Methods {
		if strings.EqualFold(method, pin.Method) {
			return method
		}
	}
	return ""
}
