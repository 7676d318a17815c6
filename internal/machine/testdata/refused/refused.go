// Package refused makes library calls whose effect the models cannot match.
package refused

import (
	"bytes"
	"fmt"
	"log"
	"log/slog"
	"sync"
)

type Program struct{ out bytes.Buffer }

func New() *Program { return &Program{} }

type id int

func (id) Format(fmt.State, rune) {}

type count int

func (p *Program) NewLogger()    { log.New(&p.out, "", 0).Print("x") }
func (p *Program) SetOutput()    { log.Default().SetOutput(&p.out) }
func (p *Program) Handler()      { slog.New(slog.NewTextHandler(&p.out, nil)).Info("x") }
func (*Program) Nested() string  { return fmt.Sprint([]id{1}) }
func (*Program) BadVerb() string { return fmt.Sprintf("%s", count(1)) }
func (*Program) Index() string   { return fmt.Sprintf("%[2]d", 1) }
func (*Program) Model() string   { return fmt.Sprint(&sync.Mutex{}) }
