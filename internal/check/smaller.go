package check

import (
	"slices"
	"strconv"
	"strings"

	"github.com/snapcheck/snapcheck/internal/machine"
)

// smaller returns flags for a smaller workload, or nil if it knows of none.
func (p *plan) smaller() []string {
	const (
		manyProcesses = 4 // past this, even one operation each is seldom in reach
		forEver       = 2 // the count that stands in for forever
	)
	scripts, words := slices.Clone(p.workload.Scripts), p.workload.Words
	longest := slices.MaxFunc(scripts, func(a, b machine.Script) int { return a.Count - b.Count }).Count
	switch {
	case slices.ContainsFunc(scripts, isEndless):
		for i := range scripts {
			if isEndless(scripts[i]) {
				scripts[i].Count = forEver
			}
		}
	case longest > 1:
		for i := range scripts {
			scripts[i].Count = min(scripts[i].Count, (longest+1)/2)
		}
	case len(scripts) > manyProcesses:
	case len(scripts) > 2:
		scripts = dropProcess(scripts)
	case words > 1 && p.hasWords():
		words /= 2
	default:
		return nil
	}
	for len(scripts) > manyProcesses {
		scripts = dropProcess(scripts)
	}

	s := *p.settings
	s.Words = strconv.Itoa(words)
	var flags []string
	if s.Workload == "" {
		s.Procs, s.Ops = strconv.Itoa(len(scripts)), strconv.Itoa(scripts[0].Count)
		flags = []string{"-n", s.Procs, "--ops", s.Ops}
	} else {
		s.Workload = p.spellBriefly(scripts)
		flags = []string{"--workload", s.Workload}
	}
	if p.hasWords() {
		flags = append(flags, "-m", s.Words)
	}
	// Who may call a method can depend on the number of processes.
	if trial := *p; trial.readSize(&s) != nil || trial.readWorkload(&s) != nil {
		return nil
	}
	return flags
}

func (p *plan) hasWords() bool { return p.spec.hasWords || p.source.Object.TakesWords }

// dropProcess prefers one that has a twin, so that every method is still called.
func dropProcess(scripts []machine.Script) []machine.Script {
	for i := len(scripts) - 1; i > 0; i-- {
		if slices.ContainsFunc(scripts[:i], func(s machine.Script) bool { return slices.Equal(s.Operations, scripts[i].Operations) }) {
			return slices.Delete(scripts, i, i+1)
		}
	}
	return scripts[:len(scripts)-1]
}

// spellBriefly is spell, with any for a choice of every operation.
func (p *plan) spellBriefly(scripts []machine.Script) string {
	items := strings.Split(p.spell(scripts), ",")
	_, err := p.findOperation("any")
	for i, script := range scripts {
		if n := len(script.Operations); err != nil && n > 1 && n == len(p.workload.Operations) {
			items[i] = "any:" + strconv.Itoa(script.Count)
		}
	}
	return strings.Join(items, ",")
}
