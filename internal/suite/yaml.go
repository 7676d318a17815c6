package suite

import (
	"bytes"
	"errors"
	"fmt"
	"io"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"unicode"
	"unicode/utf8"

	"go.yaml.in/yaml/v3"
)

// maxVisits bounds the work that aliases can multiply.
const maxVisits = 200_000

// reader walks the nodes of one file.
type reader struct {
	path   string
	visits int
}

// field is one key of a mapping. Its value is never an alias.
type field struct{ key, value *yaml.Node }

func (r *reader) errorf(at *yaml.Node, format string, args ...any) error {
	return &Error{Path: r.path, Line: at.Line, Column: at.Column, Message: fmt.Sprintf(format, args...)}
}

// document returns the root of the only document, or nil if the text has none.
func (r *reader) document(text []byte) (root *yaml.Node, err error) {
	if err := r.checkCharacters(text); err != nil {
		return nil, err
	}
	decoder := yaml.NewDecoder(bytes.NewReader(text))
	for {
		var document yaml.Node
		switch err := decoder.Decode(&document); {
		case errors.Is(err, io.EOF):
			return root, nil
		case err != nil:
			return nil, r.syntaxError(text, err)
		case isNull(document.Content[0]): // a stray ---
		case root != nil:
			return nil, r.errorf(&document, "a second YAML document begins here; put every check in one list")
		default:
			root = document.Content[0]
		}
	}
}

// checkCharacters finds what the YAML parser refuses without saying where.
func (r *reader) checkCharacters(text []byte) error {
	for i, line := range strings.Split(string(text), "\n") {
		at := &yaml.Node{Line: i + 1}
		if !utf8.ValidString(line) {
			return r.errorf(at, "the text is not UTF-8; save the file as UTF-8")
		}
		for _, c := range line {
			if unicode.IsControl(c) && !unicode.IsSpace(c) {
				return r.errorf(at, "YAML does not allow the control character %U", c)
			}
		}
	}
	return nil
}

var (
	parserMessage = regexp.MustCompile(`(?s)^(?:yaml: )?(?:line (\d+): )?(.*)$`)
	unknownAnchor = regexp.MustCompile(`^unknown anchor '(.*)' referenced`)
	oddIndent     = regexp.MustCompile(`(?m)^[ -]*[\t\x{a0}][ \t]*[^\s#]`)
)

func (r *reader) syntaxError(text []byte, err error) error {
	lineOf := func(offset int) int { return 1 + bytes.Count(text[:max(offset, 0)], []byte("\n")) }
	parts := parserMessage.FindStringSubmatch(err.Error())
	line, _ := strconv.Atoi(parts[1]) // the parser leaves out line 1
	message := "not valid YAML: " + parts[2]
	if anchor := unknownAnchor.FindStringSubmatch(parts[2]); anchor != nil {
		line = lineOf(bytes.Index(text, []byte("*"+anchor[1])))
	} else if at := oddIndent.FindIndex(text); at != nil {
		message += fmt.Sprintf("; line %d is indented with a tab or a no-break space, where YAML needs plain spaces", lineOf(at[0]))
	} else if at := bytes.Index(text, []byte(":\u00a0")); at >= 0 {
		message += fmt.Sprintf("; line %d has a no-break space after its colon, where YAML needs a plain space", lineOf(at))
	}
	return &Error{Path: r.path, Line: max(line, 1), Message: message}
}

func isNull(n *yaml.Node) bool { return n.ShortTag() == "!!null" }

// visit follows an alias.
func (r *reader) visit(n *yaml.Node) (*yaml.Node, error) {
	if r.visits++; r.visits > maxVisits {
		return nil, r.errorf(n, "with its aliases expanded, the file has more than %d values", maxVisits)
	}
	if n.Kind == yaml.AliasNode {
		return n.Alias, nil
	}
	return n, nil
}

// items returns the items of a list, and any other node as a list of one.
func (r *reader) items(n *yaml.Node) (items []*yaml.Node, err error) {
	if n.Kind != yaml.SequenceNode {
		return []*yaml.Node{n}, nil
	}
	if len(n.Content) == 0 {
		return nil, r.errorf(n, "the list is empty, so nothing would be checked")
	}
	items = make([]*yaml.Node, len(n.Content))
	for i, item := range n.Content {
		if items[i], err = r.visit(item); err != nil {
			return nil, err
		}
	}
	return items, nil
}

// fields returns the keys of a mapping, after those that it merges with << and
// does not set itself. The mappings that are merging n are in within.
func (r *reader) fields(n *yaml.Node, want string, within ...*yaml.Node) ([]field, error) {
	if n.Kind != yaml.MappingNode {
		return nil, r.errorf(n, "expected %s", want)
	}
	if slices.Contains(within, n) {
		return nil, r.errorf(n, "this mapping merges itself")
	}
	var own, merged []field
	lines := map[string]int{}
	for pair := range slices.Chunk(n.Content, 2) {
		key := pair[0]
		value, err := r.visit(pair[1])
		if err != nil {
			return nil, err
		}
		if key.Kind != yaml.ScalarNode {
			return nil, r.errorf(key, "a key must be a plain name")
		}
		if first, seen := lines[key.Value]; seen {
			return nil, r.errorf(key, "duplicate key %q, first given at line %d", key.Value, first)
		}
		lines[key.Value] = key.Line
		if key.ShortTag() != "!!merge" {
			own = append(own, field{key, value})
		} else if merged, err = r.merge(value, want, append(within, n)); err != nil {
			return nil, err
		}
	}
	var inherited []field
	for _, f := range merged {
		if _, err := r.visit(f.key); err != nil {
			return nil, err
		}
		if _, seen := lines[f.key.Value]; !seen {
			lines[f.key.Value] = f.key.Line
			inherited = append(inherited, f)
		}
	}
	return append(inherited, own...), nil
}

func (r *reader) merge(value *yaml.Node, want string, within []*yaml.Node) (merged []field, err error) {
	sources, err := r.items(value)
	if err != nil {
		return nil, err
	}
	for _, source := range sources {
		fields, err := r.fields(source, want, within...)
		if err != nil {
			return nil, err
		}
		merged = append(merged, fields...)
	}
	return merged, nil
}

// text returns a single value as it was written, so that YAML's types play no part.
func (r *reader) text(key string, n *yaml.Node) (string, error) {
	const maxLength = 4096
	text := strings.TrimSpace(n.Value)
	switch {
	case n.Kind != yaml.ScalarNode:
		return "", r.errorf(n, "%s: expected a single value here", key)
	case isNull(n) || text == "":
		return "", r.errorf(n, "%s has no value", key)
	case len(text) > maxLength:
		return "", r.errorf(n, "%s: the value is longer than %d bytes", key, maxLength)
	}
	return text, nil
}
