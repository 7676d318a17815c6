package check

import (
	"strconv"
	"strings"

	"github.com/snapcheck/snapcheck/internal/results"
)

// coverage says which branches the searches so far have taken.
func (p *plan) coverage() *results.Coverage {
	lines := map[string][]string{}
	for _, file := range p.source.Files {
		if file.Main {
			lines[file.Name] = strings.Split(string(file.Text), "\n")
		}
	}
	var branches []results.Branch
	for _, arm := range p.program.Arms() {
		b := results.Branch{
			Position: position(arm.Pos), Column: arm.Pos.Column, Function: arm.Function,
			Condition: arm.Condition, Outcome: strconv.FormatBool(arm.Outcome), Taken: arm.Taken, Lines: arm.Lines,
		}
		if arm.Entry {
			b.Outcome = results.Called
		}
		// A line directive can name a line that the file does not have.
		if text := lines[b.File]; len(b.Lines) > 0 && b.Lines[0] >= 1 && b.Lines[0] <= len(text) {
			b.Source = strings.TrimSpace(text[b.Lines[0]-1])
		}
		branches = append(branches, b)
	}
	return results.NewCoverage(branches)
}
