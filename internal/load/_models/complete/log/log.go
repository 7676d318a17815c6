// Package log models logging as having no effect, except where it stops the program.
// It refuses a writer through which the program could see the output.
package log

import (
	"fmt"
	"internal/snapcheck/prim"
	"io"
)

const (
	Ldate = 1 << iota
	Ltime
	Lmicroseconds
	Llongfile
	Lshortfile
	LUTC
	Lmsgprefix
	LstdFlags = Ldate | Ltime
)

type Logger struct{ _ byte }

var standard Logger

func Default() *Logger { return &standard }

func New(out io.Writer, prefix string, flag int) *Logger {
	if !prim.IsDiscard(out) {
		prim.Refuse("log.New with a writer other than io.Discard")
	}
	return new(Logger)
}

func SetOutput(w io.Writer) {
	if !prim.IsDiscard(w) {
		prim.Refuse("log.SetOutput with a writer other than io.Discard")
	}
}

func Print(v ...any)                 {}
func Printf(format string, v ...any) {}
func Println(v ...any)               {}
func SetFlags(flag int)              {}
func SetPrefix(prefix string)        {}

func Output(calldepth int, s string) error { return nil }

func Fatal(v ...any)                 { prim.Fatal(fmt.Sprint(v...)) }
func Fatalf(format string, v ...any) { prim.Fatal(fmt.Sprintf(format, v...)) }
func Fatalln(v ...any)               { prim.Fatal(fmt.Sprintln(v...)) }
func Panic(v ...any)                 { panic(fmt.Sprint(v...)) }
func Panicf(format string, v ...any) { panic(fmt.Sprintf(format, v...)) }
func Panicln(v ...any)               { panic(fmt.Sprintln(v...)) }

// Settings are not kept, so reading them is not modelled.

func Flags() int
func Prefix() string
func Writer() io.Writer

func (l *Logger) Print(v ...any)                 {}
func (l *Logger) Printf(format string, v ...any) {}
func (l *Logger) Println(v ...any)               {}
func (l *Logger) SetFlags(flag int)              {}
func (l *Logger) SetPrefix(prefix string)        {}

func (l *Logger) SetOutput(w io.Writer) { SetOutput(w) }

func (l *Logger) Output(calldepth int, s string) error { return nil }

func (l *Logger) Fatal(v ...any)                 { prim.Fatal(fmt.Sprint(v...)) }
func (l *Logger) Fatalf(format string, v ...any) { prim.Fatal(fmt.Sprintf(format, v...)) }
func (l *Logger) Fatalln(v ...any)               { prim.Fatal(fmt.Sprintln(v...)) }
func (l *Logger) Panic(v ...any)                 { panic(fmt.Sprint(v...)) }
func (l *Logger) Panicf(format string, v ...any) { panic(fmt.Sprintf(format, v...)) }
func (l *Logger) Panicln(v ...any)               { panic(fmt.Sprintln(v...)) }

// Settings are not kept, so reading them is not modelled.

func (l *Logger) Flags() int
func (l *Logger) Prefix() string
func (l *Logger) Writer() io.Writer
