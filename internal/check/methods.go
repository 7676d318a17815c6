package check

import (
	"fmt"
	"go/types"
	"slices"
	"strconv"
	"strings"

	"github.com/snapcheck/snapcheck/internal/load"
	"github.com/snapcheck/snapcheck/internal/machine"
	"github.com/snapcheck/snapcheck/internal/suggest"
)

// methodSet is an object's methods, with what the user has said about them.
type methodSet struct {
	all     []load.Method
	pid     string
	choices map[string][]int64 // by parameter
	roles   map[string]string  // the method for a role, in lower case
}

func newMethodSet(s *settings, methods []load.Method) (*methodSet, error) {
	set := &methodSet{all: methods, pid: s.Pid, choices: map[string][]int64{}, roles: map[string]string{}}
	var names, params []string
	for _, m := range methods {
		names, params = append(names, m.Name), append(params, m.Params...)
	}
	requireParam := func(flag, text, name string) error {
		switch params := slices.DeleteFunc(slices.Clone(params), func(p string) bool { return p == "" }); {
		case len(params) == 0:
			return s.errorf(flag, text, "no exported method has a named parameter")
		case !slices.Contains(params, name):
			return s.errorf(flag, text, "no exported method has a parameter %s; did you mean %s?", name, suggest.Nearest(name, params))
		}
		return nil
	}
	if s.Pid != "" {
		if err := requireParam("pid", s.Pid, s.Pid); err != nil {
			return nil, err
		}
	}
	for _, text := range s.Args {
		name, list, err := s.pair("arg", text, "NAME=LIST, as in key=0,1")
		if err == nil {
			err = requireParam("arg", text, name)
		}
		if err != nil {
			return nil, err
		}
		if set.choices[name] = parseChoices(list); set.choices[name] == nil {
			return nil, s.errorf("arg", text, "list whole numbers, true or false, as in key=0,1")
		}
		if name == s.Pid {
			return nil, s.errorf("arg", text, "%s already carries the process number", name)
		}
	}
	for _, text := range s.Roles {
		role, name, err := s.pair("role", text, "ROLE=METHOD, as in Scan=Read")
		if err != nil {
			return nil, err
		}
		if !slices.ContainsFunc(knownRoles(), func(known string) bool { return strings.EqualFold(known, role) }) {
			return nil, s.errorf("role", text, "no specification has an operation %s; write ROLE=METHOD, with one of %s", role, strings.Join(knownRoles(), ", "))
		}
		if _, ok := findMethod(methods, name); !ok {
			return nil, s.errorf("role", text, "there is no exported method %s; did you mean %s?", name, suggest.Nearest(name, names))
		}
		set.roles[strings.ToLower(role)] = name
	}
	return set, nil
}

// parseChoices returns nil for a list that is empty or malformed.
func parseChoices(list string) []int64 {
	var choices []int64
	for _, item := range splitList(strings.NewReplacer("true", "1", "false", "0").Replace(list)) {
		n, err := strconv.ParseInt(item, 10, 64)
		if err != nil {
			return nil
		}
		if !slices.Contains(choices, n) {
			choices = append(choices, n)
		}
	}
	return choices
}

func findMethod(methods []load.Method, name string) (load.Method, bool) {
	i := slices.IndexFunc(methods, func(m load.Method) bool { return strings.EqualFold(m.Name, name) })
	if exact := slices.IndexFunc(methods, func(m load.Method) bool { return m.Name == name }); exact >= 0 {
		i = exact
	}
	if i < 0 {
		return load.Method{}, false
	}
	return methods[i], true
}

func (p *plan) hasMethod(name string) bool {
	_, ok := findMethod(p.source.Object.Methods, name)
	return ok
}

// forRole finds the method that stands for an operation of a specification.
func (set *methodSet) forRole(role string) (load.Method, error) {
	name, renamed := set.roles[strings.ToLower(role)]
	if !renamed {
		name = role
	}
	m, ok := findMethod(set.all, name)
	if !ok {
		return m, fmt.Errorf("the object has no method %s; name the one that stands for it with --role %[1]s=METHOD", role)
	}
	return m, nil
}

// operation fills in a method's parameters as --pid and --arg say, and gives
// the others written values.
func (set *methodSet) operation(m load.Method, role string) machine.Operation {
	op := machine.Operation{Method: m.Name, Role: role, Params: make([]machine.Param, len(m.Params))}
	for i, name := range m.Params {
		if name != "" && name == set.pid {
			op.Params[i].Kind = machine.ProcessID
		} else if choices, ok := set.choices[name]; ok {
			op.Params[i] = machine.Param{Kind: machine.Chosen, Choices: choices}
		} else if basic, ok := m.Signature.Params().At(i).Type().Underlying().(*types.Basic); ok && basic.Kind() == types.Bool {
			op.Params[i] = machine.Param{Kind: machine.Chosen, Choices: []int64{0, 1}}
		}
	}
	return op
}

// exportedOperations makes an operation of every method. Scan and Update keep
// the meaning of their parameters, if they have a snapshot's.
func exportedOperations(set *methodSet, words int) (operations []machine.Operation, hasWords bool) {
	snapshot, hasWords, err := snapshotOperations(set, words)
	if err != nil || set.pid != "" {
		snapshot, hasWords = nil, false
	}
	for _, m := range set.all {
		op := set.operation(m, m.Name)
		if i := slices.IndexFunc(snapshot, func(s machine.Operation) bool { return s.Method == m.Name }); i >= 0 {
			op.Params = snapshot[i].Params
		}
		operations = append(operations, op)
	}
	return operations, hasWords
}

// modelOperations keeps the operations that a model has, and pairs each with the
// model's own. That may leave out the process number.
func modelOperations(all []machine.Operation, object, model []load.Method) (operations, modelled []machine.Operation, err error) {
	for _, op := range all {
		m, ok := findMethod(model, op.Method)
		if !ok {
			continue
		}
		twin := machine.Operation{Method: m.Name, Role: op.Role, Params: op.Params}
		if len(m.Params) != len(op.Params) {
			twin.Params = slices.DeleteFunc(slices.Clone(op.Params), func(p machine.Param) bool { return p.Kind == machine.ProcessID })
		}
		own, _ := findMethod(object, op.Method)
		if len(m.Params) != len(twin.Params) || m.Signature.Results().Len() != own.Signature.Results().Len() {
			return nil, nil, fmt.Errorf("the model's %s is %s, but the object's is %s", m.Name, signature(m), signature(own))
		}
		operations, modelled = append(operations, op), append(modelled, twin)
	}
	for _, m := range model {
		if _, ok := findMethod(object, m.Name); !ok && len(operations) < len(all) && len(operations) > 0 {
			return nil, nil, fmt.Errorf("the model has a method %s that the object lacks, and lacks some that the object has", m.Name)
		}
	}
	if len(operations) == 0 {
		return nil, nil, fmt.Errorf("the model has none of the object's methods, such as %s", all[0].Method)
	}
	return operations, modelled, nil
}
