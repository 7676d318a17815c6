package mutate

import (
	"errors"
	"fmt"
	"go/ast"
	"path/filepath"
	"slices"
	"strconv"
	"strings"
)

// Lines chooses mutants by where they are. Empty, it chooses all. It is a flag's value.
type Lines []lineRange

type lineRange struct {
	given    string
	file     string // "" is any
	from, to int
}

// Set adds a list of [FILE:]LINE or [FILE:]FROM-TO.
func (l *Lines) Set(list string) error {
	for item := range strings.SplitSeq(list, ",") {
		r := lineRange{given: strings.TrimSpace(item)}
		colon := strings.LastIndexByte(r.given, ':')
		r.file = r.given[:max(colon, 0)]
		from, to, isRange := strings.Cut(r.given[colon+1:], "-")
		if !isRange {
			to = from
		}
		var fromErr, toErr error
		r.from, fromErr = strconv.Atoi(from)
		r.to, toErr = strconv.Atoi(to)
		if fromErr != nil || toErr != nil || r.from < 1 || r.to < r.from {
			return errors.New("write it as 88, 80-91 or snapshot.go:88")
		}
		*l = append(*l, r)
	}
	return nil
}

func (l *Lines) String() string {
	items := make([]string, len(*l))
	for i, r := range *l {
		items[i] = r.given
	}
	return strings.Join(items, ",")
}

func (*Lines) Type() string { return "string" }

// choose refuses a range with no change in it, so that a stale line number cannot pass for a result.
func (l Lines) choose(s *source, changes []change) ([]change, error) {
	if len(l) == 0 {
		return changes, nil
	}
	for _, r := range l {
		if !slices.ContainsFunc(s.files, r.names) {
			var names []string
			for _, f := range s.files {
				names = append(names, filepath.Base(f.Name))
			}
			return nil, fmt.Errorf("--line %s: the package has no such file, only %s", r.given, strings.Join(names, ", "))
		}
		if !slices.ContainsFunc(changes, func(c change) bool { return r.covers(s, c) }) {
			return nil, fmt.Errorf("--line %s: there is nothing to mutate there", r.given)
		}
	}
	return slices.DeleteFunc(changes, func(c change) bool {
		return !slices.ContainsFunc(l, func(r lineRange) bool { return r.covers(s, c) })
	}), nil
}

func (r lineRange) covers(s *source, c change) bool {
	return slices.ContainsFunc(c.at, func(node ast.Node) bool {
		line := s.line(node.Pos())
		return r.from <= line && line <= r.to && r.names(s.fileAt(node.Pos()))
	})
}

// names accepts any path to a file, or the end of one.
func (r lineRange) names(f *file) bool {
	given, givenErr := filepath.Abs(r.file)
	path, pathErr := filepath.Abs(f.Name)
	return r.file == "" || givenErr == nil && pathErr == nil &&
		(given == path || strings.HasSuffix(path, string(filepath.Separator)+filepath.Clean(r.file)))
}
