package check

import (
	"fmt"
	"slices"
	"strings"

	"github.com/snapcheck/snapcheck/internal/machine"
)

// repeatedValues is how many values auto tries on code that inspects them.
const repeatedValues = 3

func (p *plan) readValues(s *settings) (err error) {
	switch p.options.Values = strings.ToLower(s.Values); p.options.Values {
	case "", "auto":
		p.options.Values = "auto"
	case "fresh":
		if slices.ContainsFunc(p.workload.Scripts, isEndless) {
			return s.errorf("values", s.Values, "with forever there are no fresh values; give a number, or auto")
		}
	default:
		if p.workload.Values.Range, err = s.number("values", s.Values, maxValues, ", fresh or auto"); err != nil {
			return err
		}
		p.workload.Values.Fixed = true
	}
	for _, i := range called(p.workload) {
		op, calls := p.workload.Operations[i], 1
		for _, param := range op.Params {
			if param.Kind == machine.Written {
				calls *= max(p.workload.Values.Range, 2)
			}
			if calls *= max(len(param.Choices), 1); calls > maxCalls {
				return fmt.Errorf("%s can be called in more than %d ways; use fewer values or choices", op.Method, maxCalls)
			}
		}
	}
	return nil
}

// writers lists the processes that pass written values.
func writers(w machine.Workload) []int {
	var processes []int
	for i, script := range w.Scripts {
		if slices.ContainsFunc(script.Operations, func(op int) bool {
			return slices.ContainsFunc(w.Operations[op].Params, func(p machine.Param) bool { return p.Kind == machine.Written })
		}) {
			processes = append(processes, i)
		}
	}
	return processes
}

// valuePasses is the searches that together cover the written values.
type valuePasses struct {
	values []machine.Values
	text   string // what they cover
}

// firstPasses are enough unless the code inspects a value.
func (p *plan) firstPasses(w machine.Workload) valuePasses {
	writers, endless := writers(w), slices.ContainsFunc(w.Scripts, isEndless)
	switch {
	case len(writers) == 0:
		return valuePasses{values: []machine.Values{w.Values}}
	case w.Values.Range > 0:
		return valuePasses{[]machine.Values{w.Values}, rangePass(w.Values.Range).text}
	case !endless:
		return valuePasses{[]machine.Values{{}}, "a fresh one for each write"}
	case !p.spec.twoValuesSuffice:
		return rangePass(2)
	}
	// Amram, Hayoun, Mizrahi and Weiss, "Polynomial-time verification and testing of
	// implementations of the snapshot data structure", Theorem 5.
	passes := valuePasses{text: "0 and then 1, by each pair of writers, which stands for all values as the code only copies them"}
	for i, a := range writers {
		for _, b := range writers[min(i+1, len(writers)-1):] {
			if a != b || len(writers) == 1 {
				passes.values = append(passes.values, machine.Values{Switchers: 1<<a | 1<<b})
			}
		}
	}
	return passes
}

// inspectedPasses follow the first ones if the code has inspected a value.
func (p *plan) inspectedPasses(w machine.Workload, first valuePasses) valuePasses {
	switch {
	case p.options.Values != "auto":
		return valuePasses{text: first.text + " only, though the code inspects them"}
	case slices.ContainsFunc(w.Scripts, isEndless):
		return rangePass(2)
	}
	passes := rangePass(repeatedValues)
	passes.text = fmt.Sprintf("a fresh one for each write; also any of 0..%d, as the code inspects them", repeatedValues-1)
	return passes
}

func rangePass(n int) valuePasses {
	return valuePasses{[]machine.Values{{Range: n}}, fmt.Sprintf("any of 0..%d, and no others", n-1)}
}
