// Package native forces an execution of the interpreter on compiled code.
//
// It overlays copies of the user's packages on an empty module, with their imports of
// sync, sync/atomic and mem pointed at shims that wait for a scheduler. The
// compiled program makes one move at a time, and reports what came of each.
package native

import (
	"context"
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"regexp"
	"slices"

	"github.com/snapcheck/snapcheck/internal/load"
	"github.com/snapcheck/snapcheck/internal/native/protocol"
	"github.com/snapcheck/snapcheck/internal/results"
)

// Execution is what the interpreter did, and the compiled code should.
type Execution struct {
	Source           *load.Program
	Processes, Words int
	Events           []Event
	// Unfinished marks the processes that end up before a plain access.
	Unfinished []bool
	Laps       int  // how often Events goes round a cycle
	Violates   bool // or attains the worst case that it is a witness of
}

// Event is a call, an access, a choice, a return or a panic.
type Event struct {
	protocol.Move
	Want protocol.Report // but for Next

	Spelled  string // a call, as a trace shows it
	Register string // of an access
	Plain    bool
	Position results.Position
	Repeat   bool // on a lap after the first
}

// Unforceable says why an execution cannot be forced on compiled code.
type Unforceable string

func (u Unforceable) Error() string { return string(u) }

func unforceable(format string, args ...any) error { return Unforceable(fmt.Sprintf(format, args...)) }

// Force compiles the source and runs it through the events. An error is an
// Unforceable, or means that the code could not be compiled or started.
func Force(ctx context.Context, x *Execution) (_ *results.Native, err error) {
	moves, err := order(x)
	if err != nil {
		return nil, err
	}
	tools, err := findToolchain(ctx)
	if err != nil {
		return nil, err
	}
	temp, err := filepath.Abs(os.TempDir()) // commands run in other folders
	if err != nil {
		return nil, err
	}
	dir, err := os.MkdirTemp(temp, "snapcheck-native-")
	if err != nil {
		return nil, err
	}
	defer func() { err = errors.Join(err, os.RemoveAll(dir)) }()

	files := append(slices.Clone(x.Source.Files), x.Source.ConstructorFile(x.Processes, x.Words))
	if err := tools.build(ctx, dir, files); err != nil {
		return nil, err
	}
	ran, err := run(ctx, dir, moves)
	if err != nil {
		return nil, err
	}
	n, err := compare(x, moves, ran)
	if err != nil {
		return nil, err
	}
	n.Toolchain = tools.version
	n.Simulated = slices.ContainsFunc(files, func(f load.File) bool { return simulated.Match(f.Text) })
	return n, nil
}

// simulated finds the registers whose shims do more than the real ones.
var simulated = regexp.MustCompile(`\bNew(Owned|Regular|Safe)[\[(]`)
