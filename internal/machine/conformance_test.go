package machine_test

import (
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"strconv"
	"strings"
	"testing"

	"github.com/snapcheck/snapcheck/internal/load"
	"github.com/snapcheck/snapcheck/internal/machine"
	"github.com/snapcheck/snapcheck/internal/machine/testdata/programs/atomics"
	"github.com/snapcheck/snapcheck/internal/machine/testdata/programs/control"
	"github.com/snapcheck/snapcheck/internal/machine/testdata/programs/floats"
	"github.com/snapcheck/snapcheck/internal/machine/testdata/programs/generics"
	"github.com/snapcheck/snapcheck/internal/machine/testdata/programs/globals"
	"github.com/snapcheck/snapcheck/internal/machine/testdata/programs/integers"
	"github.com/snapcheck/snapcheck/internal/machine/testdata/programs/library"
	"github.com/snapcheck/snapcheck/internal/machine/testdata/programs/locks"
	"github.com/snapcheck/snapcheck/internal/machine/testdata/programs/mapping"
	"github.com/snapcheck/snapcheck/internal/machine/testdata/programs/methods"
	"github.com/snapcheck/snapcheck/internal/machine/testdata/programs/order"
	"github.com/snapcheck/snapcheck/internal/machine/testdata/programs/panics"
	"github.com/snapcheck/snapcheck/internal/machine/testdata/programs/pointers"
	"github.com/snapcheck/snapcheck/internal/machine/testdata/programs/slicing"
	"github.com/snapcheck/snapcheck/internal/machine/testdata/programs/text"
	"github.com/snapcheck/snapcheck/internal/machine/testdata/programs/values"
	"github.com/snapcheck/snapcheck/internal/machine/testdata/programs/wrapping"
	"github.com/snapcheck/snapcheck/internal/process"
	"github.com/snapcheck/snapcheck/internal/spec"
)

var compiled = map[string]func() string{
	"atomics":  atomics.New().Run,
	"control":  control.New().Run,
	"floats":   floats.New().Run,
	"generics": generics.New().Run,
	"globals":  globals.New().Run,
	"integers": integers.New().Run,
	"library":  library.New().Run,
	"locks":    locks.New().Run,
	"mapping":  mapping.New().Run,
	"methods":  methods.New().Run,
	"order":    order.New().Run,
	"panics":   panics.New().Run,
	"pointers": pointers.New().Run,
	"slicing":  slicing.New().Run,
	"text":     text.New().Run,
	"values":   values.New().Run,
	"wrapping": wrapping.New().Run,
}

// Two processes call Run one after the other, so that package variables are shared.
var twoRuns = machine.Workload{
	Operations: []machine.Operation{{Method: "Run", Role: "Run"}},
	Scripts:    []machine.Script{{Operations: []int{0}, Count: 1}, {Operations: []int{0}, Count: 1}},
}

// interpreter returns the result of each call of twoRuns, as a quoted string.
type interpreter func(*machine.Program, *machine.Assumptions) ([]string, error)

func TestInterpreterAgreesWithCompiler(t *testing.T) {
	const dir = "testdata/programs"
	entries, err := os.ReadDir(dir)
	if err != nil || len(entries) != len(compiled) {
		t.Fatalf("%s has %d programs, and %d are compiled in: %v", dir, len(entries), len(compiled), err)
	}
	for name, native := range compiled {
		t.Run(name, func(t *testing.T) {
			t.Parallel()
			source, err := load.Load(t.Context(), load.Request{Target: filepath.Join(dir, name)})
			if err != nil {
				t.Fatal(err)
			}
			program, want := machine.NewProgram(source), native()
			for way, interpret := range map[string]interpreter{"sequential": bySequential, "run": byRun, "automata": byAutomata} {
				t.Run(way, func(t *testing.T) {
					for _, got := range settled(t, program, interpret) {
						compareTranscripts(t, got, want)
					}
				})
			}
		})
	}
}

// settled interprets again until no assumption fails.
func settled(t *testing.T, p *machine.Program, interpret interpreter) []string {
	t.Helper()
	assumptions := machine.NewAssumptions(machine.Sharing{})
	for {
		results, err := interpret(p, assumptions)
		if errors.Is(err, machine.ErrRestart) {
			continue
		}
		if err != nil || len(results) != len(twoRuns.Scripts) {
			t.Fatalf("got %d results and the error %v", len(results), err)
		}
		return results
	}
}

func compareTranscripts(t *testing.T, quoted, want string) {
	t.Helper()
	got, err := strconv.Unquote(quoted)
	if err != nil {
		t.Fatalf("the result %s is not a string", quoted)
	}
	gotLines, wantLines := strings.Split(got, "\n"), strings.Split(want, "\n")
	section := ""
	for i := range min(len(gotLines), len(wantLines)) {
		if strings.HasPrefix(wantLines[i], "#") {
			section = wantLines[i]
		}
		if gotLines[i] != wantLines[i] {
			t.Errorf("line %d, under %q:\ninterpreted %s\ncompiled    %s", i+1, section, gotLines[i], wantLines[i])
		}
	}
	if len(gotLines) != len(wantLines) {
		t.Fatalf("got %d lines, want %d", len(gotLines), len(wantLines))
	}
}

// bySequential takes every choice.
func bySequential(p *machine.Program, a *machine.Assumptions) (results []string, err error) {
	object, err := p.Sequential(false, twoRuns, a)
	if err != nil {
		return nil, err
	}
	state := object.Start()
	for i := range twoRuns.Scripts {
		outcomes, err := object.Apply(state, spec.Call{Process: i, Method: "Run"})
		if err != nil {
			return nil, err
		}
		if len(outcomes) != 1 {
			return nil, fmt.Errorf("got %d outcomes, want 1", len(outcomes))
		}
		state, results = outcomes[0].State, append(results, outcomes[0].Result)
	}
	return results, nil
}

// byRun takes the first option of each choice.
func byRun(p *machine.Program, a *machine.Assumptions) (results []string, err error) {
	r, err := p.NewRun(twoRuns, a)
	for i := 0; err == nil && i < len(twoRuns.Scripts); i = len(results) {
		switch r.Next(i) {
		case process.Idle:
			_, err = r.Call(i, "Run", nil)
		case process.Choice:
			err = r.Choose(i, []int{0})
		case process.Access:
			var access machine.Access
			if access, err = r.Access(i); access.Waited {
				err = fmt.Errorf("%s: waits for ever", r.Position(i))
			}
		case process.Return:
			var e spec.Event
			if e, err = r.Return(i); err == nil {
				results = append(results, e.Result.Text)
			}
		default:
			err = fmt.Errorf("%s: panic: %s", r.Position(i), r.Panic(i))
		}
	}
	return results, err
}

// byAutomata takes the last branch of each choice, and rebuilds the thread from
// its encoding at every access.
func byAutomata(program *machine.Program, a *machine.Assumptions) (results []string, err error) {
	automata, err := program.NewAutomata(twoRuns, a, 1<<20)
	if err != nil {
		return nil, err
	}
	defer automata.Close()
	stepper, memory := automata.NewStepper(), map[process.Location]process.Value{}
	for p, n := range automata.Start() {
		for len(results) == p {
			switch n.Kind() {
			case process.Panic, process.Done:
				return nil, errors.New("it panics or is stuck")
			case process.Access, process.Peek:
				e, err := stepper.Step(n, memory[n.Location])
				if err != nil {
					return nil, err
				}
				if e.To.Flags&process.Waited != 0 {
					return nil, errors.New("it waits for ever")
				}
				if e.To.Flags&process.Wrote != 0 {
					memory[n.Location] = e.Value
				}
				n = e.To
			default:
				branches, err := stepper.Branches(n)
				if err != nil {
					return nil, err
				}
				b := branches[len(branches)-1]
				if n.Kind() == process.Return {
					results = append(results, automata.Event(b.Event).Result.Text)
				}
				n = b.To
			}
		}
	}
	if automata.Void() {
		return nil, machine.ErrRestart
	}
	return results, automata.Stuck()
}
