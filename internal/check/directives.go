package check

import (
	"fmt"
	"go/token"
	"maps"
	"slices"
	"strings"

	"github.com/snapcheck/snapcheck/internal/load"
	"github.com/snapcheck/snapcheck/internal/results"
	"github.com/snapcheck/snapcheck/internal/suggest"
)

// settings is Options with the directives filled in. It remembers where each
// value came from, for errors.
type settings struct {
	Options
	origins map[[2]string]load.Directive // by name and value, the directive
}

// loaderDirectives have been acted on before the rest are read.
var loaderDirectives = []string{"new", "with", "tags"}

func applyDirectives(flags Options, directives []load.Directive) (*settings, error) {
	s := &settings{Options: flags, origins: map[[2]string]load.Directive{}}
	var declared Subject
	singles := map[string]*string{
		"spec": &declared.Spec, "procs": &declared.Procs, "words": &declared.Words, "ops": &declared.Ops,
		"workload": &declared.Workload, "values": &declared.Values, "pid": &declared.Pid,
	}
	lists := map[string]*[]string{
		"arg": &declared.Args, "role": &declared.Roles, "callers": &declared.Callers, "bound": &declared.Bounds,
		"progress": &declared.Progress, "check": &declared.Check,
	}
	for _, d := range directives {
		values := directiveValues(d)
		switch isKnown := singles[d.Name] != nil || lists[d.Name] != nil || slices.Contains(loaderDirectives, d.Name); {
		case d.Malformed && isKnown:
			return nil, fmt.Errorf("%s: a directive starts with //snapcheck:%s, with no space", d.Pos, d.Name)
		case d.Malformed:
		case !isKnown:
			known := slices.Concat(slices.Sorted(maps.Keys(singles)), slices.Sorted(maps.Keys(lists)), loaderDirectives)
			return nil, fmt.Errorf("%s: unknown directive //snapcheck:%s; did you mean %s?", d.Pos, d.Name, suggest.Nearest(d.Name, known))
		case d.Value == "":
			return nil, fmt.Errorf("%s: //snapcheck:%s needs a value", d.Pos, d.Name)
		case singles[d.Name] != nil:
			*singles[d.Name] = d.Value
		case lists[d.Name] != nil:
			*lists[d.Name] = append(*lists[d.Name], values...)
		}
		for _, value := range values {
			s.origins[[2]string{d.Name, value}] = d
		}
	}
	s.fillFrom(declared)
	return s, nil
}

// directiveValues spells a directive as its flag would be. On a method, it may
// leave the method's name out.
func directiveValues(d load.Directive) []string {
	short := d.Method != "" && !strings.Contains(d.Value, "=")
	switch {
	case d.Name == "progress" || d.Name == "check":
		return splitList(d.Value)
	case short && (d.Name == "bound" || d.Name == "callers"):
		return []string{d.Method + "=" + d.Value}
	case short && d.Name == "role":
		return []string{d.Value + "=" + d.Method}
	}
	return []string{d.Value}
}

// fillFrom lets the flags win. Of a repeatable setting, the last for each name counts.
func (s *settings) fillFrom(d Subject) {
	fill := func(flag *string, declared string) {
		if *flag == "" {
			*flag = declared
		}
	}
	if s.Procs == "" && s.Ops == "" {
		fill(&s.Workload, d.Workload)
	} else if d.Workload != "" {
		// The declared workload still says how many processes the object is meant for.
		fill(&s.Procs, fmt.Sprint(strings.Count(d.Workload, ",")+1))
	}
	if s.Workload == "" {
		fill(&s.Procs, d.Procs)
		fill(&s.Ops, d.Ops)
	}
	fill(&s.Spec, d.Spec)
	fill(&s.Words, d.Words)
	fill(&s.Values, d.Values)
	fill(&s.Pid, d.Pid)
	s.Args, s.Roles = slices.Concat(d.Args, s.Args), slices.Concat(d.Roles, s.Roles)
	s.Callers, s.Bounds = slices.Concat(d.Callers, s.Callers), slices.Concat(d.Bounds, s.Bounds)
	// A property that a flag asks for is checked even if a list leaves it out.
	if s.Check == nil && d.Check != nil {
		s.Check = slices.Concat(d.Check, d.Progress)
		if len(s.Bounds) > len(d.Bounds) {
			s.Check = append(s.Check, results.StepBound)
		}
	}
	if s.Check != nil {
		s.Check = slices.Concat(s.Check, s.Progress)
	}
	s.Progress = slices.Concat(d.Progress, s.Progress)
}

// errorf blames a flag or the directive that stood for it.
func (s *settings) errorf(name, value, format string, args ...any) error {
	if d, ok := s.origins[[2]string{name, value}]; ok {
		return fmt.Errorf("%s: //snapcheck:%s %s: %s", d.Pos, name, value, fmt.Sprintf(format, args...))
	}
	return fmt.Errorf("--%s %s: %s", name, value, fmt.Sprintf(format, args...))
}

// onMethod reports whether a value comes from the comment of an exported method.
func (s *settings) onMethod(name, value string) bool {
	d := s.origins[[2]string{name, value}]
	return token.IsExported(d.Method) && strings.HasPrefix(value, d.Method+"=")
}

// pair splits NAME=VALUE.
func (s *settings) pair(name, text, form string) (left, right string, err error) {
	left, right, _ = strings.Cut(text, "=")
	if left, right = strings.TrimSpace(left), strings.TrimSpace(right); left == "" || right == "" {
		return "", "", s.errorf(name, text, "write it as %s", form)
	}
	return left, right, nil
}
