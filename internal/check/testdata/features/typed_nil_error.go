// check: --workload a:1 => holds
// check: --workload b:1,b:1 => holds

package object

import "sync/atomic"

type E struct{ s string }

func (e *E) Error() string { return e.s }

type O struct{ x atomic.Int32 }

func (o *O) A() error { var e *E; return e }
func (o *O) B() *E    { return nil }
