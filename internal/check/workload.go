package check

import (
	"cmp"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/snapcheck/snapcheck/internal/machine"
	"github.com/snapcheck/snapcheck/internal/process"
	"github.com/snapcheck/snapcheck/internal/suggest"
)

// Limits on the size of a check.
const (
	maxWords      = 64
	maxOps        = 1000
	maxValues     = 256
	maxOperations = 255
	maxCalls      = 1 << 12 // ways to call one method
)

const forever = "forever"

func (s *settings) number(name, text string, most int, or string) (int, error) {
	n, err := strconv.Atoi(text)
	if err != nil || n < 1 || n > most {
		return 0, s.errorf(name, text, "use a whole number from 1 to %d%s", most, or)
	}
	return n, nil
}

// readSize settles n and m.
func (p *plan) readSize(s *settings) (err error) {
	n := strings.Count(s.Workload, ",") + 1
	if s.Workload == "" {
		if n, err = s.number("procs", cmp.Or(s.Procs, "3"), process.MaxProcesses, ""); err != nil {
			return err
		}
	} else if n > process.MaxProcesses {
		return s.errorf("workload", s.Workload, "at most %d processes can be checked", process.MaxProcesses)
	}
	p.workload.Scripts = make([]machine.Script, n)
	p.workload.Words, err = s.number("words", cmp.Or(s.Words, "2"), maxWords, "")
	return err
}

// readWorkload gives each process its script.
func (p *plan) readWorkload(s *settings) error {
	allowed, err := p.readCallers(s)
	if err != nil {
		return err
	}
	for i := range p.workload.Scripts {
		name, text, item := "ops", cmp.Or(s.Ops, "1"), "any:"+cmp.Or(s.Ops, "1")
		if s.Workload != "" {
			name, text, item = "workload", s.Workload, strings.Split(s.Workload, ",")[i]
		}
		if p.workload.Scripts[i], err = p.parseScript(item, i, allowed[i]); err != nil {
			return s.errorf(name, text, "%v", err)
		}
	}
	return nil
}

// readCallers lists, for each process, the operations that it may call.
func (p *plan) readCallers(s *settings) ([][]int, error) {
	ranges := map[int][2]int{}
	for _, text := range s.Callers {
		method, span, err := s.pair("callers", text, "METHOD=FROM..TO, as in Read=1..n-1")
		if err != nil {
			return nil, err
		}
		op, err := p.findOperation(method)
		if err != nil && s.onMethod("callers", text) {
			continue // as for a bound
		}
		from, to, isRange := strings.Cut(span, "..")
		if !isRange {
			to = from
		}
		first, fromErr := p.evaluate(from)
		last, toErr := p.evaluate(to)
		if err := cmp.Or(err, fromErr, toErr); err != nil {
			return nil, s.errorf("callers", text, "%v", err)
		}
		ranges[op] = [2]int{first, last}
	}
	allowed := make([][]int, p.processes())
	for i := range allowed {
		for op := range p.workload.Operations {
			if r, limited := ranges[op]; !limited || r[0] <= i && i <= r[1] {
				allowed[i] = append(allowed[i], op)
			}
		}
	}
	return allowed, nil
}

func (p *plan) parseScript(item string, caller int, allowed []int) (machine.Script, error) {
	var script machine.Script
	methods, count, ok := strings.Cut(item, ":")
	if count = strings.TrimSpace(count); !ok || strings.TrimSpace(methods) == "" {
		return script, fmt.Errorf("%q is not an item; write METHOD:COUNT, as in scan:1", item)
	}
	if n, err := strconv.Atoi(count); strings.EqualFold(count, forever) {
		script.Count = machine.Forever
	} else if script.Count = n; err != nil || n < 1 || n > maxOps {
		return script, fmt.Errorf("a count is a whole number from 1 to %d, or forever", maxOps)
	}
	for method := range strings.SplitSeq(methods, "+") {
		op, err := p.findOperation(strings.TrimSpace(method))
		switch {
		case err != nil && strings.EqualFold(strings.TrimSpace(method), "any"):
			script.Operations = append(script.Operations, allowed...)
		case err != nil:
			return script, err
		case !slices.Contains(allowed, op):
			return script, fmt.Errorf("process %d is not among the callers of %s", caller, p.workload.Operations[op].Method)
		default:
			script.Operations = append(script.Operations, op)
		}
	}
	if len(script.Operations) == 0 {
		return script, fmt.Errorf("process %d is not among the callers of any method; use fewer processes", caller)
	}
	slices.Sort(script.Operations)
	script.Operations = slices.Compact(script.Operations)
	return script, nil
}

// findOperation takes a method's name or its role, in any letter case.
func (p *plan) findOperation(name string) (int, error) {
	ops := p.workload.Operations
	for _, matches := range []func(machine.Operation) bool{
		func(op machine.Operation) bool { return op.Method == name },
		func(op machine.Operation) bool { return strings.EqualFold(op.Method, name) },
		func(op machine.Operation) bool { return strings.EqualFold(op.Role, name) },
	} {
		if i := slices.IndexFunc(ops, matches); i >= 0 {
			return i, nil
		}
	}
	var names []string
	for _, op := range ops {
		names = append(names, op.Method)
	}
	if p.hasMethod(name) {
		return 0, fmt.Errorf("%s is not an operation of the spec %s, which has %s; --spec self checks every method", name, p.spec.name, strings.Join(names, ", "))
	}
	return 0, fmt.Errorf("there is no operation %q; did you mean %s?", name, suggest.Nearest(name, names))
}

// spell writes scripts as --workload takes them.
func (p *plan) spell(scripts []machine.Script) string {
	items := make([]string, len(scripts))
	for i, script := range scripts {
		var methods []string
		for _, op := range script.Operations {
			methods = append(methods, p.spellOperation(op))
		}
		count := strconv.Itoa(script.Count)
		if script.Count == machine.Forever {
			count = forever
		}
		items[i] = strings.Join(methods, "+") + ":" + count
	}
	return strings.Join(items, ",")
}

func (p *plan) spellOperation(op int) string {
	method := p.workload.Operations[op].Method
	if found, err := p.findOperation(strings.ToLower(method)); err == nil && found == op {
		return strings.ToLower(method)
	}
	return method
}

// called lists the operations that some process may call.
func called(w machine.Workload) []int {
	var ops []int
	for _, script := range w.Scripts {
		ops = append(ops, script.Operations...)
	}
	slices.Sort(ops)
	return slices.Compact(ops)
}

func isEndless(script machine.Script) bool { return script.Count == machine.Forever }
