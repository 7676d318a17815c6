package suite

import (
	"encoding/xml"
	"fmt"

	"github.com/snapcheck/snapcheck/internal/results"
	"github.com/snapcheck/snapcheck/internal/stored"
)

type junitTotals struct {
	Name     string `xml:"name,attr"`
	Tests    int    `xml:"tests,attr"`
	Failures int    `xml:"failures,attr"`
	Errors   int    `xml:"errors,attr"`
	Time     string `xml:"time,attr"`
}

type junitFile struct {
	XMLName xml.Name `xml:"testsuites"`
	junitTotals
	Suite junitSuite `xml:"testsuite"`
}

type junitSuite struct {
	junitTotals
	Cases []junitCase `xml:"testcase"`
}

type junitCase struct {
	Name    string        `xml:"name,attr"`
	Class   string        `xml:"classname,attr"`
	File    string        `xml:"file,attr"`
	Line    int           `xml:"line,attr"`
	Time    string        `xml:"time,attr"`
	Failure *junitProblem `xml:"failure"`
	Error   *junitProblem `xml:"error"`
}

type junitProblem struct {
	Type    Status `xml:"type,attr"`
	Message string `xml:"message,attr"`
	Details string `xml:",chardata"`
}

// SaveJUnit writes the outcomes of the suite at path to file. An incomplete check
// is an error and not skipped, since CI systems take a skip for a pass.
func SaveJUnit(file, path string, all Outcomes) error {
	var cases []junitCase
	var seconds float64
	for _, o := range all {
		seconds += o.seconds()
		c := junitCase{Name: o.Check.Name, Class: path, File: path, Line: o.Check.Line, Time: fmt.Sprintf("%.3f", o.seconds())}
		if o.Status != AsExpected {
			problem := &junitProblem{o.Status, o.Message, o.details(results.Style{})}
			if o.Status == Surprise {
				c.Failure = problem
			} else {
				c.Error = problem
			}
		}
		cases = append(cases, c)
	}
	totals := junitTotals{
		Name: path, Tests: len(all), Failures: all.Count(Surprise), Errors: all.Count(Incomplete) + all.Count(Failed),
		Time: fmt.Sprintf("%.3f", seconds),
	}
	text, err := xml.MarshalIndent(junitFile{junitTotals: totals, Suite: junitSuite{totals, cases}}, "", "  ")
	if err != nil {
		return err
	}
	return stored.WriteFile(file, []byte(xml.Header+string(text)+"\n"))
}
