// Package stored reads and writes the files that users keep from one release to the next.
package stored

import (
	"bytes"
	"encoding/json"
	"errors"
	"fmt"
	"io/fs"
	"os"

	"github.com/google/renameio/v2/maybe"
	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/transform"
)

// Format is one kind of file.
type Format struct {
	Name    string
	Version int    // the newest that this release reads and writes
	Noun    string // for messages
}

// Header begins every file.
type Header struct {
	Format  string `json:"format"`
	Version int    `json:"version"`
}

// Header is what this release writes.
func (f Format) Header() Header { return Header{f.Name, f.Version} }

// WriteFile replaces a file whole or not at all, where the system allows that.
// A device or a pipe is written to, and never replaced.
func WriteFile(path string, data []byte) (err error) {
	if info, statErr := os.Stat(path); statErr == nil && !info.Mode().IsRegular() {
		err = os.WriteFile(path, data, 0o666)
	} else {
		err = maybe.WriteFile(path, data, 0o666)
	}
	if err != nil {
		return fmt.Errorf("cannot write %s: %w", path, cause(err))
	}
	return nil
}

// ReadText reads a file as UTF-8, whatever byte-order mark an editor or a shell has given it.
func ReadText(path string) ([]byte, error) {
	const limit = 256 << 20
	if info, err := os.Stat(path); err == nil && info.Size() > limit {
		return nil, fmt.Errorf("%s: the file is larger than the limit of 256 MiB", path)
	}
	data, err := os.ReadFile(path)
	if err == nil {
		data, _, err = transform.Bytes(unicode.BOMOverride(transform.Nop), data)
	}
	if err != nil {
		return nil, fmt.Errorf("%s: %w", path, cause(err))
	}
	if len(data) > 1 && (data[0] == 0) != (data[1] == 0) {
		return nil, fmt.Errorf("%s: the file seems to be UTF-16 with no byte-order mark; save it as UTF-8", path)
	}
	return data, nil
}

// Read decodes a JSON file of one format.
func Read[T any](path string, f Format) (*T, error) {
	data, err := ReadText(path)
	if err != nil {
		return nil, err
	}
	value, err := Decode[T](data, f)
	if err != nil {
		return nil, fmt.Errorf("%s: %w", path, err)
	}
	return value, nil
}

// Decode is Read for bytes.
func Decode[T any](data []byte, f Format) (*T, error) {
	var header Header
	err := json.Unmarshal(data, &header)
	switch _, isSyntax := errors.AsType[*json.SyntaxError](err); {
	case len(bytes.TrimSpace(data)) == 0:
		return nil, fmt.Errorf("the file is empty, and not a snapcheck %s", f.Noun)
	case isSyntax && bytes.Contains(data, []byte(f.Name)):
		return nil, fmt.Errorf("the %s is cut short or damaged: %w", f.Noun, err)
	case err != nil || header.Format != f.Name || header.Version < 1:
		return nil, fmt.Errorf("the file is not a snapcheck %s", f.Noun)
	case header.Version > f.Version:
		return nil, fmt.Errorf("the %s has version %d, from a newer snapcheck; this one reads up to version %d", f.Noun, header.Version, f.Version)
	}
	value := new(T)
	if err := json.Unmarshal(data, value); err != nil {
		return nil, fmt.Errorf("the %s is damaged: %w", f.Noun, err)
	}
	return value, nil
}

// cause leaves out the names of the system call and of any temporary file.
func cause(err error) error {
	if pathErr, ok := errors.AsType[*fs.PathError](err); ok {
		return pathErr.Err
	}
	return err
}
