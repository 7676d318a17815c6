// Package version says which snapcheck this is.
package version

import (
	"crypto/sha256"
	"fmt"
	"io"
	"os"
	"runtime/debug"
	"strings"
	"sync"
)

const (
	module      = "github.com/snapcheck/snapcheck"
	development = "(devel)"
)

// String is the module's version, as the go command recorded it: a tag, or a
// pseudo-version with the commit.
func String() string {
	if info, ok := debug.ReadBuildInfo(); ok {
		for _, m := range append(info.Deps, &info.Main) {
			if m.Path == module && m.Replace == nil && m.Version != "" {
				return m.Version
			}
		}
	}
	return development
}

// ID is equal for two binaries only if they check alike. Where the version does
// not fix the source, it has a hash of the binary.
var ID = sync.OnceValue(func() string {
	version := String()
	if version != development && !strings.HasSuffix(version, "+dirty") {
		return version
	}
	hash := sha256.New()
	if err := copyExecutable(hash); err != nil {
		fmt.Fprint(hash, err, os.Getpid()) // so that it matches no other
	}
	return fmt.Sprintf("%s %x", version, hash.Sum(nil)[:8])
})

func copyExecutable(w io.Writer) error {
	path, err := os.Executable()
	if err != nil {
		return err
	}
	f, err := os.Open(path)
	if err != nil {
		return err
	}
	defer f.Close()
	_, err = io.Copy(w, f)
	return err
}
