package check

import (
	"fmt"
	"slices"
	"strings"

	"github.com/snapcheck/snapcheck/internal/machine"
	"github.com/snapcheck/snapcheck/internal/results"
	"github.com/snapcheck/snapcheck/internal/spec"
	"github.com/snapcheck/snapcheck/internal/suggest"
)

// specification is a spec that has been fitted to an object's methods.
type specification struct {
	name       string
	property   string
	operations []machine.Operation
	hasWords   bool // m matters
	// twoValuesSuffice holds for single-writer snapshots that only copy their values.
	twoValuesSuffice bool
	snapshot         func(machine.Workload) spec.Sequential // nil unless the spec is snapshot
	automaton        func(machine.Workload, *machine.Assumptions) (spec.Automaton, error)
}

// binder fits one spec to the methods.
type binder struct {
	name  string
	roles []string // the names that it knows its operations by
	bind  func(*plan, *methodSet) (specification, error)
}

const modelPrefix = "model:"

var binders = slices.Concat(
	[]binder{{"snapshot", []string{"Scan", "Update"}, bindSnapshot}, {"self", nil, bindSelf}, {modelPrefix + "FUNC", nil, bindModel}},
	weakSnapshotBinders, registerBinders, applicationBinders,
)

func knownRoles() []string {
	var roles []string
	for _, b := range binders {
		roles = append(roles, b.roles...)
	}
	slices.Sort(roles)
	return slices.Compact(roles)
}

// SpecNames lists what --spec takes.
func SpecNames() []string {
	var names []string
	for _, b := range binders {
		names = append(names, b.name)
	}
	return names
}

func (p *plan) bindSpec(s *settings) error {
	methods, err := newMethodSet(s, p.source.Object.Methods)
	if err != nil {
		return err
	}
	name := s.Spec
	if _, err := bindSnapshot(p, methods); name == "" && (err == nil || methods.roles["scan"]+methods.roles["update"] != "") {
		name = "snapshot"
	} else if name == "" {
		name = "self"
	}
	for _, b := range binders {
		if !strings.EqualFold(b.name, name) && (!strings.HasPrefix(b.name, modelPrefix) || !strings.HasPrefix(name, modelPrefix)) {
			continue
		}
		if p.spec, err = b.bind(p, methods); err != nil {
			return s.errorf("spec", name, "%v", err)
		}
		if len(p.spec.operations) > maxOperations {
			return fmt.Errorf("the object has more than %d exported methods; wrap the ones to check with --with", maxOperations)
		}
		p.spec.name, p.workload.Operations = name, p.spec.operations
		return nil
	}
	return s.errorf("spec", name, "no such specification; did you mean %s?", suggest.Nearest(name, SpecNames()))
}

func bindSnapshot(p *plan, methods *methodSet) (specification, error) {
	operations, multiWriter, err := snapshotOperations(methods, p.workload.Words)
	words := func(w machine.Workload) int {
		if multiWriter {
			return w.Words
		}
		return len(w.Scripts)
	}
	snapshot := func(w machine.Workload) spec.Sequential { return spec.Snapshot(words(w), multiWriter) }
	return specification{
		property: results.Linearizable, operations: operations, hasWords: multiWriter, twoValuesSuffice: !multiWriter, snapshot: snapshot,
		automaton: func(w machine.Workload, _ *machine.Assumptions) (spec.Automaton, error) {
			return spec.ForgetfulSnapshot(words(w), multiWriter, len(w.Scripts)), nil
		},
	}, err
}

func bindSelf(p *plan, methods *methodSet) (specification, error) {
	operations, hasWords := exportedOperations(methods, p.workload.Words)
	return specification{
		property: results.Linearizable, operations: operations, hasWords: hasWords,
		automaton: func(w machine.Workload, a *machine.Assumptions) (spec.Automaton, error) {
			object, err := p.program.Sequential(false, w, a)
			if err != nil {
				return nil, err
			}
			return spec.Linearizable(object, len(w.Scripts)), nil
		},
	}, nil
}

func bindModel(p *plan, methods *methodSet) (specification, error) {
	all, hasWords := exportedOperations(methods, p.workload.Words)
	operations, modelled, err := modelOperations(all, p.source.Object.Methods, p.source.Model.Methods)
	return specification{
		property: results.Linearizable, operations: operations, hasWords: hasWords,
		automaton: func(w machine.Workload, a *machine.Assumptions) (spec.Automaton, error) {
			w.Operations = modelled
			object, err := p.program.Sequential(true, w, a)
			if err != nil {
				return nil, err
			}
			return spec.Linearizable(object, len(w.Scripts)), nil
		},
	}, err
}
