package load

import (
	"bytes"
	"errors"
	"fmt"
	"go/ast"
	"go/parser"
	"go/scanner"
	"io/fs"
	"os"
	"path/filepath"
)

// readFile reads a file from disk.
func (l *loader) readFile(path string) (File, error) {
	name := displayName(path)
	text, err := os.ReadFile(path)
	if err != nil {
		return File{}, fileError(name, err)
	}
	return decode(name, text)
}

// decode removes what editors add, so that columns and quoted lines are the
// same as in a clean file.
func decode(name string, text []byte) (File, error) {
	if isUTF16(text) {
		return File{}, fmt.Errorf("%s:1:1: the file is encoded as UTF-16; Go source must be saved as UTF-8", name)
	}
	text = bytes.TrimPrefix(text, []byte("\ufeff"))
	if bytes.IndexByte(text, '\r') >= 0 {
		text = bytes.ReplaceAll(text, []byte("\r\n"), []byte("\n"))
	}
	return File{Name: name, Text: text}, nil
}

// isUTF16 looks for a byte-order mark, or for the zero half of an ASCII letter.
func isUTF16(text []byte) bool {
	if len(text) < 2 {
		return false
	}
	start := string(text[:2])
	return start == "\xff\xfe" || start == "\xfe\xff" || (text[0] == 0) != (text[1] == 0)
}

// parse returns the first syntax error only: the rest tend to follow from it.
func (l *loader) parse(file File, mode parser.Mode) (*ast.File, error) {
	syntax, err := parser.ParseFile(l.fset, file.Name, file.Text, mode|parser.SkipObjectResolution)
	if list, ok := errors.AsType[scanner.ErrorList](err); ok {
		return nil, list[0]
	}
	return syntax, err
}

// displayName is relative to the working directory for a path below it, and
// absolute otherwise.
func displayName(path string) string {
	absolute, err := filepath.Abs(path)
	if err != nil {
		return path
	}
	if dir, err := os.Getwd(); err == nil {
		if relative, err := filepath.Rel(dir, absolute); err == nil && filepath.IsLocal(relative) {
			return relative
		}
	}
	return absolute
}

// fileError leaves out the name of the system call.
func fileError(name string, err error) error {
	if pathErr, ok := errors.AsType[*fs.PathError](err); ok {
		err = pathErr.Err
	}
	return fmt.Errorf("%s: %w", name, err)
}
