package machine_test

import (
	"errors"
	"strings"
	"testing"

	"github.com/snapcheck/snapcheck/internal/load"
	"github.com/snapcheck/snapcheck/internal/machine"
	"github.com/snapcheck/snapcheck/internal/spec"
)

func TestLibraryRefusesWhatItCannotMatch(t *testing.T) {
	t.Parallel()
	source, err := load.Load(t.Context(), load.Request{Target: "testdata/refused"})
	if err != nil {
		t.Fatal(err)
	}
	program := machine.NewProgram(source)
	for method, want := range map[string]string{
		"NewLogger": "log.New with a writer",
		"SetOutput": "log.SetOutput with a writer",
		"Handler":   "slog.New with a *slog.TextHandler",
		"Nested":    "formatting a id inside another value",
		"BadVerb":   "formatting a count with %s",
		"Index":     "bad width, precision or operand index",
		"Model":     "formatting a sync.Mutex",
	} {
		err := callAlone(program, method)
		if err == nil || !strings.Contains(err.Error(), want) || !strings.Contains(err.Error(), "refused.go:") {
			t.Errorf("%s: got %v, want a position and %q", method, err, want)
		}
	}
}

func callAlone(p *machine.Program, method string) error {
	workload := machine.Workload{
		Operations: []machine.Operation{{Method: method, Role: method}},
		Scripts:    []machine.Script{{Operations: []int{0}, Count: 1}},
	}
	assumptions := machine.NewAssumptions(machine.Sharing{})
	for {
		object, err := p.Sequential(false, workload, assumptions)
		if err == nil {
			_, err = object.Apply(object.Start(), spec.Call{Method: method})
		}
		if !errors.Is(err, machine.ErrRestart) {
			return err
		}
	}
}
