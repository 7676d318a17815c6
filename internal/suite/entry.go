package suite

import (
	"slices"
	"strconv"
	"strings"

	"github.com/spf13/pflag"
	"go.yaml.in/yaml/v3"

	"github.com/snapcheck/snapcheck/internal/results"
)

// entry is one item of the checks: list.
type entry struct {
	node *yaml.Node
	name string
	axes []axis // the target's is first
	Expectation
}

// outputKeys are the flags of check that say where a result goes, each with what
// takes its place. The cells of a matrix would overwrite each other's files.
var outputKeys = map[string]string{
	"json":       "run snapcheck suite --json",
	"verbose":    "run snapcheck suite --verbose",
	"trace":      "each surprise's trace is saved in the folder of snapcheck suite --out",
	"html":       "each surprise's page is saved in the folder of snapcheck suite --out",
	"cpuprofile": "profile one check with snapcheck check",
}

// serverKeys are the flags of check that say where it runs.
var serverKeys = []string{"nats", "patience", "token", "creds", "tls-cert", "tls-key", "tls-ca"}

// flagsOf returns check's flags, set to fill in c.
func flagsOf(c *Check) *pflag.FlagSet {
	flags := pflag.NewFlagSet("check", pflag.ContinueOnError)
	c.Options.AddFlags(flags)
	c.Split.AddFlags(flags)
	return flags
}

func (r *reader) entry(n *yaml.Node) (*entry, error) {
	fields, err := r.fields(n, `an entry with keys, such as "- target: afek-bounded"`)
	if err != nil {
		return nil, err
	}
	e := &entry{node: n, Expectation: Expectation{Verdict: results.Holds}}
	for _, f := range fields {
		if err := r.readField(e, f); err != nil {
			return nil, err
		}
	}
	switch {
	case len(e.axes) == 0 || e.axes[0].key != "target":
		return nil, r.errorf(n, "the entry has no target")
	case e.Property != "" && e.Verdict != results.Violated:
		return nil, r.errorf(n, "property names the violated property, so it needs expect: violated; check: chooses what to check")
	case e.Pins != nil && e.Verdict != results.Holds:
		return nil, r.errorf(n, "worst needs expect: holds, as a search that stops at a violation has no exact worst case")
	case e.Pins != nil && slices.ContainsFunc(e.axes, func(a axis) bool { return a.key == "sweep" }):
		return nil, r.errorf(n, "worst needs a fixed workload, and how far a sweep gets depends on the machine")
	}
	return e, nil
}

func (r *reader) readField(e *entry, f field) (err error) {
	switch key := f.key.Value; key {
	case "name":
		e.name, err = r.text(key, f.value)
	case "expect":
		e.Verdict, err = r.verdict(f.value)
	case "property":
		e.Property, err = r.text(key, f.value)
		e.Property = strings.ToLower(e.Property)
	case "worst":
		e.Pins, err = r.pins(f.value)
	case "target":
		var a axis
		a, err = r.axis(f)
		e.axes = slices.Insert(e.axes, 0, a)
	default:
		if err := r.requireFlag(f.key); err != nil {
			return err
		}
		var a axis
		a, err = r.axis(f)
		e.axes = append(e.axes, a)
	}
	return err
}

func (r *reader) requireFlag(key *yaml.Node) error {
	flags := flagsOf(new(Check))
	if flags.Lookup(key.Value) != nil {
		return nil
	}
	if instead, ok := outputKeys[key.Value]; ok {
		return r.errorf(key, "%s is about output, and is not a key of an entry; %s", key.Value, instead)
	}
	if slices.Contains(serverKeys, key.Value) {
		return r.errorf(key, "%s is about the whole run, and is not a key of an entry; run snapcheck suite --%[1]s", key.Value)
	}
	if len(key.Value) == 1 {
		if long := flags.ShorthandLookup(key.Value); long != nil {
			return r.unknownKey(key, []string{long.Name})
		}
	}
	known := []string{"target", "expect", "name", "property", "worst"}
	flags.VisitAll(func(f *pflag.Flag) { known = append(known, f.Name) })
	return r.unknownKey(key, known)
}

func (r *reader) verdict(n *yaml.Node) (results.Verdict, error) {
	text, err := r.text("expect", n)
	if err != nil {
		return "", err
	}
	switch v := results.Verdict(strings.ToLower(text)); v {
	case results.Holds, results.Violated:
		return v, nil
	case results.Incomplete:
		return "", r.errorf(n, "expect: incomplete proves nothing; use holds or violated")
	}
	return "", r.errorf(n, "expect %q: use holds or violated", text)
}

// spins is the pin of a method that has no worst case.
const spins = "spins"

func (r *reader) pins(n *yaml.Node) (pins []Pin, err error) {
	const want = "the steps of each method, such as worst: {Scan: 36}"
	fields, err := r.fields(n, want)
	if err != nil {
		return nil, err
	}
	if len(fields) == 0 {
		return nil, r.errorf(n, "expected %s", want)
	}
	for _, f := range fields {
		pin := Pin{Method: f.key.Value}
		text, err := r.text("worst: "+results.Printable(pin.Method), f.value)
		if err != nil {
			return nil, err
		}
		if steps, err := strconv.Atoi(text); err == nil && steps >= 0 {
			pin.Worst = &steps
		} else if !strings.EqualFold(text, spins) {
			return nil, r.errorf(f.value, "worst %q: use a whole number of steps, or %s", text, spins)
		}
		pins = append(pins, pin)
	}
	return pins, nil
}
