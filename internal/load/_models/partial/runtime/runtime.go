// Package runtime declares what the interpreter knows by name.
package runtime

type Error interface {
	error
	RuntimeError()
}

func Gosched()
func KeepAlive(x any)
func GOMAXPROCS(n int) int
func NumCPU() int
