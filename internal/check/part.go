package check

import (
	"fmt"
	"slices"
	"strings"

	"github.com/snapcheck/snapcheck/internal/machine"
	"github.com/snapcheck/snapcheck/internal/process"
)

// Part names some of the executions of a workload. It is Whole, followed by a 0
// or a 1 for each halving. A halving divides the ways to make one call, so the two
// halves together have every execution of the part that they come from.
type Part string

// Whole is the part with every execution.
const Whole Part = "w"

// halves puts first the one with the later methods. Those tend to write, which
// makes more states, and a search that cannot fit should fail early.
func (part Part) halves() []Part { return []Part{part + "1", part + "0"} }

// call is the k-th of one process.
type call struct{ process, k int }

// splitOrder lists the calls to divide, in turn. Most states lie inside last calls,
// so dividing those makes the smallest parts. With two processes, first calls do
// as well, and repeat less. docs/large-checks.md has the measurements. A process
// that runs for ever is never divided, as its states recur after any first calls.
func splitOrder(scripts []machine.Script) []call {
	var calls []call
	for k := range slices.MaxFunc(scripts, func(a, b machine.Script) int { return a.Count - b.Count }).Count {
		for i, script := range scripts {
			if k < script.Count && len(scripts) <= 2 {
				calls = append(calls, call{i, k})
			} else if k < script.Count {
				calls = append(calls, call{i, script.Count - 1 - k})
			}
		}
	}
	return calls
}

// narrowed returns the scripts of a part, and whether it can be halved again.
func (p *plan) narrowed(part Part) (scripts []machine.Script, divisible bool, err error) {
	bits, ok := strings.CutPrefix(string(part), string(Whole))
	if !ok || strings.Trim(bits, "01") != "" {
		return nil, false, fmt.Errorf("%q does not name a part of a check", part)
	}
	scripts = withoutShares(p.workload.Scripts)
	for _, c := range splitOrder(scripts) {
		script, share := &scripts[c.process], process.Share{Of: 1}
		for share.Index+share.Of < p.workload.Classes(c.process) {
			if bits == "" {
				return scripts, true, nil
			}
			share, bits = process.Share{Index: share.Index + int(bits[0]-'0')*share.Of, Of: 2 * share.Of}, bits[1:]
			for len(script.Shares) <= c.k {
				script.Shares = append(script.Shares, process.Share{Of: 1})
			}
			script.Shares[c.k] = share
		}
	}
	if bits != "" {
		return nil, false, fmt.Errorf("the workload has no part %s", part)
	}
	return scripts, false, nil
}

func withoutShares(scripts []machine.Script) []machine.Script {
	scripts = slices.Clone(scripts)
	for i := range scripts {
		scripts[i].Shares = nil
	}
	return scripts
}

func (p *plan) isDivisible(part Part) bool {
	_, divisible, _ := p.narrowed(part)
	return divisible
}

func (p *plan) readPart(s *settings) (err error) {
	if s.Part != "" {
		p.workload.Scripts, _, err = p.narrowed(s.Part)
	}
	return err
}

// divide halves a part, and the halves in turn, until there are n or none can be halved.
func (p *plan) divide(part Part, n int) []Part {
	var done []Part
	queue := []Part{part}
	for ; len(queue) > 0 && len(done)+len(queue) < n; queue = queue[1:] {
		if p.isDivisible(queue[0]) {
			queue = append(queue, queue[0].halves()...)
		} else {
			done = append(done, queue[0])
		}
	}
	done = append(done, queue...)
	// The likely largest come first, so that no worker is left with one at the end.
	slices.SortStableFunc(done, func(a, b Part) int { return strings.Count(string(a), "0") - strings.Count(string(b), "0") })
	return done
}
