package fmt

import "io"

type Stringer interface{ String() string }
type GoStringer interface{ GoString() string }
type Formatter interface{ Format(f State, verb rune) }

type State interface {
	Write(b []byte) (int, error)
	Width() (int, bool)
	Precision() (int, bool)
	Flag(c int) bool
}

type Scanner interface {
	Scan(state ScanState, verb rune) error
}

type ScanState interface {
	Read(buf []byte) (int, error)
	ReadRune() (rune, int, error)
	UnreadRune() error
	SkipSpace()
	Token(skipSpace bool, f func(rune) bool) ([]byte, error)
	Width() (int, bool)
}

// The interpreter gives these no effect.

func Print(a ...any) (int, error)
func Printf(format string, a ...any) (int, error)
func Println(a ...any) (int, error)

// It skips these too when w is os.Stdout or os.Stderr.

func Fprint(w io.Writer, a ...any) (int, error)   { return w.Write(Append(nil, a...)) }
func Fprintln(w io.Writer, a ...any) (int, error) { return w.Write(Appendln(nil, a...)) }

func Fprintf(w io.Writer, format string, a ...any) (int, error) {
	return w.Write(Appendf(nil, format, a...))
}

// These are not modelled.

func FormatString(state State, verb rune) string
func Scan(a ...any) (int, error)
func Scanf(format string, a ...any) (int, error)
func Scanln(a ...any) (int, error)
func Fscan(r io.Reader, a ...any) (int, error)
func Fscanf(r io.Reader, format string, a ...any) (int, error)
func Fscanln(r io.Reader, a ...any) (int, error)
func Sscan(str string, a ...any) (int, error)
func Sscanf(str, format string, a ...any) (int, error)
func Sscanln(str string, a ...any) (int, error)
