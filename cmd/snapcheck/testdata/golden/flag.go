// Package flag is a register that cannot be set.
package flag

import "sync/atomic"

type Flag struct{ set atomic.Bool }

func (f *Flag) Read() bool { return f.set.Load() }

func (f *Flag) Write(v bool) { f.set.CompareAndSwap(true, v) }
