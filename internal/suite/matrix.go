package suite

import (
	"errors"
	"os"
	"path/filepath"
	"reflect"
	"slices"
	"strings"

	"github.com/spf13/pflag"
	"go.yaml.in/yaml/v3"

	"github.com/snapcheck/snapcheck/internal/check"
	"github.com/snapcheck/snapcheck/internal/load"
	"github.com/snapcheck/snapcheck/internal/results"
)

// axis is one key of an entry, and the choices that it offers to the matrix.
type axis struct {
	key     string
	choices []choice
}

// choice is the values that one check gets for a key. Only a repeatable flag has several.
type choice []string

// separable are the repeatable flags whose values each add a demand, so that one
// check for each demands as much as one check with all.
var separable = []string{"bound", "check", "progress"}

func (r *reader) axis(f field) (axis, error) {
	a := axis{key: f.key.Value}
	items, err := r.items(f.value)
	if err != nil {
		return a, err
	}
	for _, item := range items {
		c, err := r.choice(a.key, item)
		if err != nil {
			return a, err
		}
		// YAML splits [scan:1,update:2] at its comma, and each half alone would hold.
		if a.key == "workload" && len(items) > 1 && item.Style == 0 && !strings.Contains(c[0], ",") {
			return a, r.errorf(item, `workload: a list makes a matrix, so %q would be a check with one process; quote each whole workload: ["scan:1,update:2", "any:2,any:2"]`, c[0])
		}
		a.choices = append(a.choices, c)
	}
	if !slices.ContainsFunc(items, func(n *yaml.Node) bool { return n.Kind == yaml.SequenceNode }) && a.isAmbiguous() {
		return a, r.errorf(f.value, "%s can be repeated, so this list is ambiguous; write [[a, b]] for one check with both, or [[a], [b]] for a check with each, and quote a value that has a comma", a.key)
	}
	return a, nil
}

func (r *reader) choice(key string, n *yaml.Node) (c choice, err error) {
	items, err := r.items(n)
	if err != nil {
		return nil, err
	}
	for _, item := range items {
		text, err := r.text(key, item)
		if err != nil {
			return nil, err
		}
		if _, err := apply(key, text); err != nil {
			return nil, r.errorf(item, "%s %q: %v", key, text, err)
		}
		c = append(c, text)
	}
	if len(c) > 1 && !accumulates(key, c[0]) {
		return nil, r.errorf(n, "%s cannot be repeated, so it takes no list inside a list", key)
	}
	return c, nil
}

// isAmbiguous reports whether a flat list may have been meant for one check, which
// would then cover more than its matrix does. Values for one NAME= can only be alternatives.
func (a axis) isAmbiguous() bool {
	if len(a.choices) < 2 || slices.Contains(separable, a.key) || !accumulates(a.key, a.choices[0][0]) {
		return false
	}
	name, _, _ := strings.Cut(a.choices[0][0], "=")
	return slices.ContainsFunc(a.choices, func(c choice) bool { return !strings.HasPrefix(c[0], name+"=") })
}

// accumulates asks the flag itself whether it is repeatable, with a value that it accepts.
func accumulates(key, value string) bool {
	once, _ := apply(key, value)
	twice, _ := apply(key, value, value)
	return !reflect.DeepEqual(once, twice)
}

// apply returns the options that only one key sets.
func apply(key string, values ...string) (c Check, err error) {
	err = set(&c.Options, flagsOf(&c), key, values)
	return c, err
}

func set(o *check.Options, flags *pflag.FlagSet, key string, c choice) error {
	if key == "target" {
		o.Target = c[0]
		return nil
	}
	flag := flags.Lookup(key)
	for _, value := range c {
		if err := flag.Value.Set(value); err != nil && flag.Value.Type() == "bool" {
			return errors.New("use true or false")
		} else if err != nil {
			return err
		}
	}
	return nil
}

// expand returns the cells of an entry's matrix, if there is room for them. The last key varies fastest.
func (r *reader) expand(e *entry, room int) ([]Check, error) {
	size := 1
	for _, a := range e.axes {
		if size *= len(a.choices); size > room {
			return nil, r.errorf(e.node, "with this entry's matrix, the suite has more than %d checks", maxChecks)
		}
	}
	checks := make([]Check, size)
	for i := range checks {
		c := &checks[i]
		c.Line, c.Expectation = e.node.Line, e.Expectation
		flags := flagsOf(c)
		var words []string
		if e.name != "" {
			words = append(words, e.name+":")
		}
		stride := size
		for _, a := range e.axes {
			stride /= len(a.choices)
			chosen := a.choices[i/stride%len(a.choices)]
			if r.visits += len(chosen); r.visits > maxVisits {
				return nil, r.errorf(e.node, "with this entry's matrix, the suite has more than %d values", maxVisits)
			}
			if err := set(&c.Options, flags, a.key, chosen); err != nil {
				return nil, r.errorf(e.node, "%s: %v", a.key, err)
			}
			words = append(words, spell(flags, a.key, chosen)...)
		}
		c.Name = strings.Join(words, " ")
		locate(&c.Options, filepath.Dir(r.path))
		if dir := filepath.FromSlash(strings.ReplaceAll(c.Split.Resume, `\`, "/")); dir != "" && !filepath.IsAbs(dir) {
			c.Split.Resume = filepath.Join(filepath.Dir(r.path), dir)
		}
	}
	return checks, nil
}

// spell writes a choice as the arguments of snapcheck check.
func spell(flags *pflag.FlagSet, key string, c choice) (words []string) {
	for _, value := range c {
		switch word := results.ShellWord(value); {
		case key == "target":
			words = append(words, word)
		case flags.Lookup(key).NoOptDefVal != "":
			words = append(words, "--"+key+"="+word)
		default:
			words = append(words, "--"+key, word)
		}
	}
	return words
}

// locate makes the paths in o start from dir. Either slash separates, so that one file serves every system.
func locate(o *check.Options, dir string) {
	beside := func(path string) string {
		if path = filepath.FromSlash(strings.ReplaceAll(path, `\`, "/")); filepath.IsAbs(path) {
			return path
		}
		return load.AsPath(filepath.Join(dir, path))
	}
	for i, path := range o.With {
		o.With[i] = beside(path)
	}
	// A bare name that is nowhere stays bare, for the loader to suggest a built-in.
	isNowhere := load.AsPath(o.Target) != o.Target && !exists(o.Target) && !exists(beside(o.Target))
	if !load.IsBuiltin(o.Target) && !isNowhere {
		o.Target = beside(o.Target)
	}
}

func exists(path string) bool {
	_, err := os.Stat(path)
	return err == nil
}
