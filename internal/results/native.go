package results

import (
	"fmt"
	"strings"
)

// NativeOutcome says how compiled code compares with a trace.
type NativeOutcome string

const (
	Reproduced NativeOutcome = "reproduced"
	Agrees     NativeOutcome = "agrees" // with a trace that violates nothing
	Differs    NativeOutcome = "differs"
	NotForced  NativeOutcome = "cannot-be-forced"
)

// Native is what the compiled code did under a trace's schedule.
type Native struct {
	Outcome    NativeOutcome     `json:"outcome"`
	Reason     string            `json:"reason,omitempty"` // why it differs, or cannot be forced
	Toolchain  string            `json:"toolchain,omitempty"`
	Operations []NativeOperation `json:"operations,omitempty"` // without the calls on later laps
	Laps       int               `json:"laps,omitempty"`       // of the cycle
	// Simulated is set if the code has registers whose owners or weakness only a replay enforces.
	Simulated bool `json:"simulated_registers,omitempty"`
}

// NativeState is where a compiled operation stands when the schedule ends.
type NativeState string

const (
	Running  NativeState = "running"
	Returned NativeState = "returned"
	Blocked  NativeState = "blocked"
	Panicked NativeState = "panicked"
)

// NativeOperation is one call of compiled code.
type NativeOperation struct {
	Process int         `json:"process"`
	Call    string      `json:"call"`
	State   NativeState `json:"state"`
	Result  string      `json:"result,omitempty"` // or the message of its panic
	Steps   int         `json:"steps"`            // without plain accesses
}

func writeNative(b *strings.Builder, n *Native) {
	switch n.Outcome {
	case Reproduced:
		fmt.Fprintf(b, "\nNative: REPRODUCED. Compiled with %s, the code has the same history under this schedule.\n", n.Toolchain)
	case Agrees:
		fmt.Fprintf(b, "\nNative: no violation. Compiled with %s, the code has the same history as above.\n", n.Toolchain)
	case Differs:
		fmt.Fprintf(b, "\nNative: MISMATCH. Compiled with %s, the code does not follow the trace:\n  %s.\n", n.Toolchain, n.Reason)
	case NotForced:
		fmt.Fprintf(b, "\nNative: this schedule CANNOT BE FORCED on compiled code:\n  %s.\n", n.Reason)
	}
	for _, op := range n.Operations {
		state := map[NativeState]string{
			Running: "is still running", Blocked: "is blocked", Returned: strings.TrimSpace("returns " + op.Result), Panicked: fmt.Sprintf("panics with %q", op.Result),
		}[op.State]
		unit := "atomic steps"
		if op.Steps == 1 {
			unit = "atomic step"
		}
		fmt.Fprintf(b, "  p%d %s %s after %d %s\n", op.Process, op.Call, state, op.Steps, unit)
	}
	if n.Laps > 0 {
		fmt.Fprintf(b, "It went round the cycle %d times, and each lap matched.\n", n.Laps)
	}
	if n.Simulated {
		b.WriteString("Owned, regular and safe registers were simulated. In an ordinary build they are atomic,\nand check no owners.\n")
	}
}
