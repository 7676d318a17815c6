// Package time declares durations, and the calls that the interpreter ignores
// (Sleep) or refuses (the clock).
package time

type Duration int64

const (
	Nanosecond  Duration = 1
	Microsecond Duration = 1e3
	Millisecond Duration = 1e6
	Second      Duration = 1e9
	Minute      Duration = 60e9
	Hour        Duration = 3600e9
)

func (d Duration) Nanoseconds() int64  { return int64(d) }
func (d Duration) Microseconds() int64 { return int64(d / Microsecond) }
func (d Duration) Milliseconds() int64 { return int64(d / Millisecond) }
func (d Duration) String() string

type Time struct {
	wall uint64
	ext  int64
	loc  *struct{}
}

func (t Time) Unix() int64
func (t Time) UnixNano() int64

func Sleep(d Duration)
func Now() Time
func Since(t Time) Duration
