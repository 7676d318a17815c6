package suite

import (
	"fmt"
	"io"
	"path/filepath"
	"strings"
)

// The escapes of GitHub's workflow commands.
var (
	escapeMessage  = strings.NewReplacer("%", "%25", "\r", "%0D", "\n", "%0A")
	escapeProperty = strings.NewReplacer("%", "%25", "\r", "%0D", "\n", "%0A", ":", "%3A", ",", "%2C")
)

// Annotator marks lines of a suite file in GitHub Actions.
type Annotator struct {
	To        io.Writer
	Workspace string // where GitHub's paths start; "" is the working directory
}

// Outcomes marks the entry of each check that was not as expected.
func (a Annotator) Outcomes(path string, all Outcomes) {
	for _, o := range all {
		if o.Status == AsExpected {
			continue
		}
		lines := []string{o.Message}
		if o.Report != nil && o.Report.Counterexample != nil {
			lines = append(lines, o.Report.Counterexample.Explanation...)
		}
		a.write(path, o.Check.Line, o.Check.Name, strings.Join(lines, "\n"))
	}
}

// Refusal marks a fault of the file.
func (a Annotator) Refusal(e *Error) { a.write(e.Path, e.Line, "snapcheck suite", e.Message) }

func (a Annotator) write(path string, line int, title, message string) {
	fmt.Fprintf(a.To, "::error file=%s,line=%d,title=%s::%s\n",
		escapeProperty.Replace(a.relative(path)), max(line, 1), escapeProperty.Replace(title), escapeMessage.Replace(message))
}

func (a Annotator) relative(path string) string {
	root, rootErr := filepath.Abs(a.Workspace)
	full, fullErr := filepath.Abs(path)
	if inside, err := filepath.Rel(root, full); rootErr == nil && fullErr == nil && err == nil && filepath.IsLocal(inside) {
		path = inside
	}
	return filepath.ToSlash(path)
}
