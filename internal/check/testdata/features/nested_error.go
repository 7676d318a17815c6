// check: -n 1 --spec model:newModel => holds

package object

import (
	"errors"
	"fmt"
)

type R struct{ Err error }
type O struct{}

func New() *O     { return &O{} }
func (o *O) A() R { return R{fmt.Errorf("a: %w", errors.New("b"))} }

type M struct{}

func newModel() *M { return &M{} }
func (o *M) A() R  { return R{errors.New("a: b")} }
