package mutate

import (
	"fmt"
	"slices"
	"strings"
)

// excerpt cuts a unified diff down to its changes and what lies between them,
// without blank lines and common indentation. Each line starts with its mark.
func excerpt(diff string, whole bool) []string {
	const headerLines, most = 2, 12
	var lines []string
	for _, line := range strings.Split(diff, "\n")[headerLines:] {
		switch {
		case strings.HasPrefix(line, "@@"):
			lines = append(lines, gap)
		case line != "" && line[0] != '\\' && strings.TrimSpace(line[1:]) != "":
			lines = append(lines, strings.ReplaceAll(line, "\t", "    "))
		}
	}
	for len(lines) > 0 && lines[0][0] == ' ' {
		lines = lines[1:]
	}
	for len(lines) > 0 && lines[len(lines)-1][0] == ' ' {
		lines = lines[:len(lines)-1]
	}
	lines = dedent(lines)
	if len(lines) > most && !whole {
		return append(lines[:most-1], fmt.Sprintf("  … %d more lines, which --verbose shows", len(lines)-most+1))
	}
	return lines
}

// gap stands between two hunks.
const gap = "  …"

func dedent(lines []string) []string {
	var indents []int
	for _, line := range lines {
		if line != gap {
			indents = append(indents, len(line[1:])-len(strings.TrimLeft(line[1:], " ")))
		}
	}
	for i, line := range lines {
		if line != gap {
			lines[i] = line[:1] + " " + line[1+slices.Min(indents):]
		}
	}
	return lines
}
