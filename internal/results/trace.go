package results

import (
	"encoding/json"
	"fmt"
	"strings"
)

// Trace is one execution, in the terms of the user's source. Calls, steps and
// returns share one clock, which starts at 1.
type Trace struct {
	Property string `json:"property"`
	// Witness is a method whose worst case this shows. It is then no violation.
	Witness     string      `json:"witness,omitempty"`
	Explanation []string    `json:"explanation"` // sentences
	Processes   int         `json:"processes"`
	Workload    string      `json:"workload"`
	Operations  []Operation `json:"operations"` // in the order of their calls
	Steps       []Step      `json:"steps"`      // one for each shared access
	// CycleFrom is the time from which the trace can repeat for ever, or 0.
	CycleFrom int    `json:"cycle_from,omitempty"`
	Panic     *Panic `json:"panic,omitempty"`

	Sources map[string]string `json:"-"` // the text of the files that it mentions
	Saved   json.RawMessage   `json:"-"` // what a trace file holds
}

// Operation is one call.
type Operation struct {
	Process   int      `json:"process"`
	Method    string   `json:"method"`
	Args      []int64  `json:"args"`                // without the process number
	ArgTexts  []string `json:"arg_texts,omitempty"` // the values that the method got for Args
	Result    string   `json:"result"`
	Called    int      `json:"called"`
	Returned  int      `json:"returned,omitempty"` // 0 if it is still running
	Steps     int      `json:"steps"`
	Offending bool     `json:"offending,omitempty"`
}

// Call spells the call, such as Update(1).
func (o Operation) Call() string {
	args := make([]string, len(o.Args))
	for i, arg := range o.Args {
		args[i] = fmt.Sprint(arg)
	}
	copy(args, o.ArgTexts)
	return o.Method + "(" + strings.Join(args, ", ") + ")"
}

// The Register of a channel operation that has no channel.
const (
	NilChannel = "nil channel"
	NoChannel  = "no channel" // of select {}
)

// Step is one shared access.
type Step struct {
	Process   int    `json:"process"`
	Time      int    `json:"time"`
	Operation int    `json:"operation"` // an index into Trace.Operations
	Verb      string `json:"verb"`      // read, write, or a method such as CompareAndSwap
	Register  string `json:"register"`
	Before    string `json:"before"` // the register's content
	After     string `json:"after"`
	Writes    bool   `json:"writes,omitempty"`
	Plain     bool   `json:"plain,omitempty"`  // not atomic
	Waited    bool   `json:"waited,omitempty"` // it could not proceed, and is not counted
	Racing    bool   `json:"racing,omitempty"`
	// Saw is the time of the step that wrote Before, or 0 for the initial content.
	Saw int `json:"saw,omitempty"`
	Position
	Stack  []Frame    `json:"stack"` // innermost first
	Locals []Variable `json:"-"`     // before the access
}

// Position is a line of the user's source.
type Position struct {
	File string `json:"file"`
	Line int    `json:"line"`
}

func (p Position) String() string { return fmt.Sprintf("%s:%d", p.File, p.Line) }

// Frame is one active call.
type Frame struct {
	Function string `json:"function"`
	Position
}

// Variable is a local variable and its value.
type Variable struct {
	Name  string `json:"name"`
	Value string `json:"value"`
}

// Panic is how a trace that violates no-panic ends.
type Panic struct {
	Process int    `json:"process"`
	Message string `json:"message"`
	Position
}
