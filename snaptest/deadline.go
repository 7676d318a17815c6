package snaptest

import (
	"context"
	"errors"
	"testing"
	"time"
)

var errDeadline = errors.New("the test's deadline is near; raise go test -timeout, or check a smaller workload")

var started = time.Now()

// beforeDeadline ends early enough for a report, where go test would panic with none.
func beforeDeadline(t testing.TB) (context.Context, context.CancelFunc) {
	if timed, ok := t.(interface{ Deadline() (time.Time, bool) }); ok {
		if deadline, set := timed.Deadline(); set {
			return context.WithDeadlineCause(t.Context(), deadline.Add(-reserve(deadline.Sub(started))), errDeadline)
		}
	}
	return context.WithCancel(t.Context())
}

// reserve is a share of the whole timeout. If it were a share of the time left,
// each check would eat into what the last one had spared.
func reserve(timeout time.Duration) time.Duration {
	const least, most = 3 * time.Second, 30 * time.Second
	return min(max(timeout/10, least), most, timeout/2)
}
