// Package suggest finds what a mistyped name was meant to be.
package suggest

import (
	"strings"

	"github.com/agnivade/levenshtein"
)

// Nearest returns the candidate that the fewest edits turn word into, ignoring
// letter case. The first wins a tie. It returns "" if there are no candidates.
func Nearest(word string, candidates []string) string {
	nearest, fewest := "", 0
	for i, candidate := range candidates {
		edits := levenshtein.ComputeDistance(strings.ToLower(word), strings.ToLower(candidate))
		if i == 0 || edits < fewest {
			nearest, fewest = candidate, edits
		}
	}
	return nearest
}
