package suite

import (
	"io"

	"github.com/snapcheck/snapcheck/internal/results"
)

type jsonSuite struct {
	Schema int         `json:"schema"`
	File   string      `json:"file"`
	Status Status      `json:"status"`
	Checks []jsonCheck `json:"checks"`
}

type jsonCheck struct {
	Name     string          `json:"name"`
	Line     int             `json:"line"`
	Target   string          `json:"target"`
	Expect   results.Verdict `json:"expect"`
	Property string          `json:"property,omitempty"`
	Worst    map[string]*int `json:"worst,omitempty"`
	Status   Status          `json:"status"`
	Verdict  results.Verdict `json:"verdict,omitempty"`
	Message  string          `json:"message,omitempty"`
	Trace    string          `json:"trace,omitempty"`
	Page     string          `json:"page,omitempty"`
	Report   *results.Report `json:"report,omitempty"`
}

// WriteJSON writes every outcome, each with its check's whole report.
func WriteJSON(w io.Writer, path string, all Outcomes) error {
	s := jsonSuite{Schema: 1, File: path, Status: all.Status()}
	for _, o := range all {
		c := jsonCheck{
			Name: o.Check.Name, Line: o.Check.Line, Target: o.Check.Options.Target,
			Expect: o.Check.Verdict, Property: o.Check.Property, Worst: map[string]*int{},
			Status: o.Status, Message: o.Message, Trace: o.Trace, Page: o.Page, Report: o.Report,
		}
		for _, pin := range o.Check.Pins {
			c.Worst[pin.Method] = pin.Worst
		}
		if o.Report != nil {
			c.Verdict = o.Report.Verdict
		}
		s.Checks = append(s.Checks, c)
	}
	return results.WriteJSON(w, s)
}
