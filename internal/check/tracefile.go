package check

import (
	"bytes"
	"encoding/json"
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strconv"
	"strings"

	"github.com/snapcheck/snapcheck/internal/load"
	"github.com/snapcheck/snapcheck/internal/machine"
	"github.com/snapcheck/snapcheck/internal/results"
	"github.com/snapcheck/snapcheck/internal/stored"
)

var traceFormat = stored.Format{Name: "snapcheck-trace", Version: 1, Noun: "trace"}

// traceFile is what --trace writes. docs/counterexamples.md describes it.
type traceFile struct {
	stored.Header
	Subject Subject `json:"subject"`
	// Directory is where the subject's paths start, relative to the file.
	Directory string `json:"directory"`
	Property  string `json:"property"`
	Witness   string `json:"witness,omitempty"`
	Worst     int    `json:"worst,omitempty"` // of the witness

	SharedCells   []string       `json:"shared_cells"`
	IdentityTypes []string       `json:"identity_types"`
	Path          []machine.Turn `json:"path"`
	Cycle         []machine.Turn `json:"cycle,omitempty"`
}

// save puts a failure in the form of a trace file, for the working directory.
// Directives stay in the source, so that a replay sees any change to them.
func (f failure) save() json.RawMessage {
	s := f.schedule
	file := traceFile{
		Header: traceFormat.Header(), Subject: f.given.Subject, Directory: ".", Property: s.property, Witness: s.witness,
		SharedCells: s.sharing.Cells, IdentityTypes: s.sharing.Types, Path: s.path, Cycle: s.cycle,
	}
	file.Subject.Procs, file.Subject.Ops = "", ""
	file.Subject.Workload, file.Subject.Words = f.spell(s.workload.Scripts), strconv.Itoa(s.workload.Words)
	if op, err := f.findOperation(s.witness); s.witness != "" && err == nil {
		file.Worst = f.bounds[op] + 1
	}
	text, _ := json.Marshal(file) // it has only strings and numbers
	return text
}

// SaveTrace writes a trace for Replay, whole or not at all.
func SaveTrace(path string, t *results.Trace) error {
	var file traceFile
	if err := json.Unmarshal(t.Saved, &file); err != nil {
		return err
	}
	here, hereErr := os.Getwd()
	there, thereErr := filepath.Abs(filepath.Dir(path))
	if err := errors.Join(hereErr, thereErr); err != nil {
		return err
	}
	if relative, err := filepath.Rel(there, here); err == nil {
		here = relative
	}
	file.Directory = filepath.ToSlash(here)
	var text bytes.Buffer
	if err := results.WriteJSON(&text, file); err != nil {
		return err
	}
	return stored.WriteFile(path, text.Bytes())
}

func readTrace(path string) (*traceFile, error) {
	file, err := stored.Read[traceFile](path, traceFormat)
	if err != nil {
		return nil, err
	}
	if file.Property == "" || file.Subject.Target == "" || file.Subject.Workload == "" || len(file.Path)+len(file.Cycle) == 0 {
		return nil, fmt.Errorf("%s: the trace is damaged: it lacks its property, target, workload or schedule", path)
	}
	processes := strings.Count(file.Subject.Workload, ",") + 1
	kinds := []machine.TurnKind{machine.CallTurn, machine.ChoiceTurn, machine.AccessTurn, machine.ReturnTurn}
	for _, turn := range slices.Concat(file.Path, file.Cycle) {
		if !slices.Contains(kinds, turn.Kind) || turn.Process < 0 || turn.Process >= processes {
			return nil, fmt.Errorf("%s: the trace is damaged: it has a turn of kind %q for process %d, of %d", path, turn.Kind, turn.Process, processes)
		}
	}
	// A trace that has been moved without its source falls back on the working directory.
	locate := func(name string) string {
		beside := filepath.Join(filepath.Dir(path), filepath.FromSlash(file.Directory), name)
		if filepath.IsAbs(file.Directory) {
			beside = filepath.Join(file.Directory, name)
		}
		there, err := os.Stat(beside)
		if err != nil || filepath.IsAbs(name) {
			return name
		}
		if here, err := os.Stat(name); err == nil && os.SameFile(here, there) {
			return name
		}
		return load.AsPath(beside)
	}
	if !load.IsBuiltin(file.Subject.Target) {
		file.Subject.Target = locate(file.Subject.Target)
	}
	for i, name := range file.Subject.With {
		file.Subject.With[i] = locate(name)
	}
	return file, nil
}
