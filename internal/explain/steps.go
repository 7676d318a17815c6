package explain

import (
	"fmt"
	"go/ast"
	"go/parser"
	"go/token"
	"slices"

	"github.com/snapcheck/snapcheck/internal/results"
)

// Steps explains a call that has just gone past its bound or, in a witness,
// reached its worst case. It finds loops in Trace.Sources.
func Steps(t *results.Trace, culprit, bound int) Finding {
	f, op := Finding{Offending: []int{culprit}}, t.Operations[culprit]
	count := results.Count(op.Steps, "step", "steps")
	if t.Witness != "" {
		f.say("%s attains the worst case of %s, which is %s", name(t, culprit), t.Witness, count)
	} else {
		f.say("%s has taken %s by time %d, and its bound is %d", name(t, culprit), count, t.Steps[len(t.Steps)-1].Time, bound)
	}
	steps := slices.DeleteFunc(stepsOf(t, culprit), func(s results.Step) bool { return s.Waited })
	step, times := mostRepeated(steps)
	if times < 2 {
		f.say("It retries nothing: no access in its code is made twice on one register")
	} else if loop, ok := loopAround(t, step); ok {
		f.say("The loop at %s came round to the %s %s", place(loop), access(step), howOften(times))
	} else {
		f.say("It made the %s %s", access(step), howOften(times))
	}
	if writes := disturbances(t, steps); writes != nil {
		f.say("Between its accesses to a register, it was disturbed by %s", spellWrites(t, writes))
	} else if times > 1 {
		f.say("Nobody disturbed it: no other process wrote a register between two of its accesses to it")
	}
	return f
}

func howOften(times int) string {
	if times == 2 {
		return "twice"
	}
	return fmt.Sprintf("%d times", times)
}

// mostRepeated counts by call stack and register, so that one collect is no repeat.
func mostRepeated(steps []results.Step) (step results.Step, times int) {
	counts := map[string]int{}
	for _, s := range steps {
		key := fmt.Sprint(s.Stack, s.Verb, s.Register)
		if counts[key]++; counts[key] > times {
			step, times = s, counts[key]
		}
	}
	return step, times
}

// loopAround finds the innermost retry loop around a step, or else the outermost loop.
func loopAround(t *results.Trace, s results.Step) (loop results.Position, found bool) {
	for _, frame := range slices.Backward(s.Stack) {
		fset := token.NewFileSet()
		file, err := parser.ParseFile(fset, "", t.Sources[frame.File], parser.SkipObjectResolution)
		if err != nil {
			continue
		}
		for node := range ast.Preorder(file) {
			plain, isFor := node.(*ast.ForStmt)
			if _, isRange := node.(*ast.RangeStmt); !isFor && !isRange {
				continue
			}
			first, last := fset.Position(node.Pos()).Line, fset.Position(node.End()).Line
			retries := isFor && (plain.Cond == nil || plain.Post == nil)
			if first <= frame.Line && frame.Line <= last && (retries || !found) {
				loop, found = results.Position{File: frame.File, Line: first}, true
			}
		}
	}
	return loop, found
}

// disturbances lists the writes of others that steps found on coming back to a register.
func disturbances(t *results.Trace, steps []results.Step) (writes []results.Step) {
	last := map[string]int{}
	for _, s := range steps {
		if earlier, again := last[s.Register]; again && s.Saw > earlier {
			if w, ok := source(t, s); ok {
				writes = append(writes, w)
			}
		}
		last[s.Register] = s.Time
	}
	slices.SortFunc(writes, func(a, b results.Step) int { return a.Time - b.Time })
	return writes
}

// spellWrites groups writes by their operations.
func spellWrites(t *results.Trace, writes []results.Step) string {
	var items []string
	for i := range t.Operations {
		var own []string
		for _, w := range writes {
			if w.Operation == i {
				own = append(own, fmt.Sprintf("%s at time %d", w.Register, w.Time))
			}
		}
		if own != nil {
			items = append(items, fmt.Sprintf("%s (writes %s)", name(t, i), list(own, "and")))
		}
	}
	return list(items, "and")
}
